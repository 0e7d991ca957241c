package dev.snag.runtime.explore;

import org.jspecify.annotations.Nullable;

/** The value that an atomic update found. */
public record AtomicUpdate(
        Object holder, long offset, int how, @Nullable Object before) {}
