package dev.snag.core.base;

/** A reason not to start. Its message is all that the user sees. */
public final class StartupException extends Exception {
    /** The status with which the JVM then halts. */
    public static final int EXIT_STATUS = 2;

    public StartupException(String message) {
        super(message);
    }
}
