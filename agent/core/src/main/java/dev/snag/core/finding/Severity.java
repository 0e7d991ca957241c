package dev.snag.core.finding;

/** A note is a true race that is probably harmless, or a stall. */
public enum Severity {
    ERROR,
    NOTE
}
