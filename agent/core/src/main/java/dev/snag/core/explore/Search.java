package dev.snag.core.explore;

import dev.snag.runtime.explore.ScheduledThread;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** A series of runs of one program. */
public interface Search {
    /** A strategy may look at the threads, which it is given by their numbers. */
    record Attempt(Function<IntFunction<ScheduledThread>, Strategy> strategy, ProgressProbe probe) {
        static Attempt of(Strategy strategy) {
            return new Attempt(threads -> strategy, ProgressProbe.NONE);
        }
    }

    /** Null if there are no more. */
    @Nullable
    Attempt next();

    /** The latest attempt has passed. */
    default void passed(Trial trial) {}

    /** There are new switch points. Returns whether it can go on, or must start again. */
    default boolean widen() {
        return true;
    }

    /** Whether it has covered every schedule that it was asked for. */
    default boolean isComplete() {
        return false;
    }

    /** Whether the program has done different things under the same choices. */
    default boolean hasDiverged() {
        return false;
    }
}
