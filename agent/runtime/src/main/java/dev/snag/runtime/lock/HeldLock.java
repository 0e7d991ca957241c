package dev.snag.runtime.lock;

/** A lock in the set that an access was made under. */
public record HeldLock(LockLabel label, boolean shared) {}
