package dev.snag.core.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure that an exploration has found, as a report lists it.
 *
 * @param finding the id of its race or deadlock, if it is one
 * @param confirms the ids of the lock-order inversions that predicted it
 */
public record FailedSchedule(
        String kind,
        String summary,
        @Nullable String finding,
        List<String> confirms,
        List<String> interleaving,
        String token) {}
