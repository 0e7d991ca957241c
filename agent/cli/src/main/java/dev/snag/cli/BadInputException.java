package dev.snag.cli;

/** Ends a command with status 2. Its message, which names the input and the cause, is all that the user sees. */
final class BadInputException extends Exception {
    BadInputException(String message) {
        super(message);
    }
}
