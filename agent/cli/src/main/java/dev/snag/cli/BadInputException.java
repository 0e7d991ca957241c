package dev.snag.cli;

/** Ends a command with status 2. Its message, which names the input and the cause, is all that the user sees. */
public final class BadInputException extends Exception {
    public BadInputException(String message) {
        super(message);
    }
}
