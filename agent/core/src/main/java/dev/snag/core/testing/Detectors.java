package dev.snag.core.testing;

/**
 * What the test hooks need from the running agent. Any muted thread may run these.
 *
 * @param collect hands every race and lock-order cycle that has happened so far to the reporter
 * @param watch has the watchdog take one look
 * @param halt closes the report and halts the JVM, as for a deadlock
 */
public record Detectors(Runnable collect, Runnable watch, Runnable halt) {}
