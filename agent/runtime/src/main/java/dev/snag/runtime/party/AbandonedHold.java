package dev.snag.runtime.party;

/**
 * A lock or permit that a thread held when it ended.
 *
 * @param resource a {@code LockState} or a {@code Permits.Usage}, neither of which keeps its object alive
 */
public record AbandonedHold(Object resource, boolean shared, int site, int place) {}
