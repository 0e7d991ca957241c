package dev.snag.core.explore;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The code under exploration.
 *
 * @param body runs as the first thread of each schedule
 * @param verdict asked after each schedule that had no other failure: what was wrong with its results, or null
 */
public record Program(Runnable body, Supplier<@Nullable Throwable> verdict) {}
