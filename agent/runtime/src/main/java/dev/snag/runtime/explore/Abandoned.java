package dev.snag.runtime.explore;

/** Unwinds a thread whose execution has ended. */
final class Abandoned extends Error {
    private static final long serialVersionUID = 1;

    Abandoned() {
        super("Snag has ended this schedule", null, false, false);
    }
}
