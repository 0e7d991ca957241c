package dev.snag.api.internal.protocol;

import dev.snag.api.Exploration;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** The searches and replays of one exploration, which share its settings and its count of schedules. */
public interface Explorations {
    /** {@code verdict} tells after each schedule what was wrong with its results, or null. */
    record Program(Runnable body, Supplier<@Nullable Throwable> verdict) {}

    /** A failure that has yet to be shrunk and reported, and how many schedules it took. */
    record Found(Object handle, String kind, boolean isTheProgramsFault, int effort) {}

    /** A failure as it is shown. */
    record Failed(
            String kind,
            boolean isTheProgramsFault,
            String headline,
            String story,
            String token,
            @Nullable Throwable cause) {
        public Failed requireTheProgramsFault() {
            if (!isTheProgramsFault) {
                throw new IllegalStateException(headline);
            }
            return this;
        }
    }

    /**
     * Marks the operations of a history.
     *
     * @param starts takes a call, and gives the time at which it starts
     * @param repeats whether the present thread should make its calls once more
     */
    record Operations(ToLongFunction<Object> starts, LongSupplier ends, BooleanSupplier repeats) {}

    record Covered(int schedules, boolean isComplete) implements Exploration.Result {
        @Override
        public String toString() {
            return "no failure in " + schedules + (isComplete ? " schedules, which are all" : " schedules");
        }
    }

    /** Runs at most {@code effort} schedules. Returns null if they all pass. */
    @Nullable
    Found search(Program program, int effort);

    /** Runs the program under the schedule of a similar program's failure. */
    @Nullable
    Found retry(Found found, Program program);

    /** Prints and reports the failure before anything is shrunk. From then on, searches and retries have a limit of time. */
    void announce(Found found, List<Long> subject);

    /** While a scheduled thread is set aside, it is not switched and takes no steps. That is for a test framework's work. */
    void setAside(boolean aside);

    /** Shrinks and reports the failure. Its token will hold {@code subject}. */
    Failed explain(Found found, Program program, List<Long> subject);

    /** What the token that is to be replayed holds. */
    List<Long> subject();

    /** Returns null if the program passes. */
    @Nullable
    Failed replay(Program program);

    Operations operations();

    /** How many threads the latest schedule had. */
    int threads();

    Covered finish();
}
