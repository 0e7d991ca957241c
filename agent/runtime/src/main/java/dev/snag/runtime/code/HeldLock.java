package dev.snag.runtime.code;

/** A lock in the set that an access was made under. */
public record HeldLock(LockLabel label, boolean shared) {}
