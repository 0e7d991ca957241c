package dev.snag.core;

/** A reason not to start. Its message is all that the user sees. */
public final class StartupException extends Exception {
    public StartupException(String message) {
        super(message);
    }
}
