import dev.snag.api.Exploration;
import dev.snag.check.Models;
import dev.snag.check.Progress;
import dev.snag.check.Stress;
import dev.snag.check.StressFailure;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Prints which progress checks each of four counters passes, and then the failure of the last. */
public class Progressing {
    /** Each attempt spoils any other that is under way, so two can go on for ever. */
    static final class Jealous implements LongSupplier {
        record State(long count, Object claim) {}

        final AtomicReference<State> state = new AtomicReference<>(new State(0, null));

        @Override
        public long getAsLong() {
            while (true) {
                State seen = state.get();
                State claimed = new State(seen.count, new Object());
                if (state.compareAndSet(seen, claimed)
                        && state.get() == claimed
                        && state.get() == claimed
                        && state.get() == claimed
                        && state.compareAndSet(claimed, new State(seen.count + 1, null))) {
                    return seen.count;
                }
            }
        }
    }

    static final class Locked implements LongSupplier {
        volatile long count;

        @Override
        public synchronized long getAsLong() {
            return count++;
        }
    }

    static StressFailure latest;

    public static void main(String[] args) {
        show("adding", () -> new AtomicLong()::getAndIncrement);
        show("retrying", () -> {
            AtomicLong count = new AtomicLong();
            return () -> count.getAndUpdate(old -> old + 1);
        });
        show("jealous", Jealous::new);
        show("locked", Locked::new);
        System.out.println(latest.getMessage());
    }

    static void show(String name, Supplier<LongSupplier> factory) {
        Stress<LongSupplier> stress = Stress.of(factory, Models.counter())
                .operation("getAndAdd", random -> 1, (counter, one) -> counter.getAsLong())
                .scenarios(5)
                .runsPerScenario(60);
        StringBuilder passed = new StringBuilder(name + ":");
        for (Progress claim : Progress.values()) {
            try {
                stress.checkProgress(claim, 200);
                passed.append(' ').append(claim);
            } catch (StressFailure failure) {
                latest = failure;
                passed.append(replays(stress, failure) ? "" : " (no replay)");
            }
        }
        System.out.println(passed);
    }

    static boolean replays(Stress<?> stress, StressFailure failure) {
        try {
            stress.explore(Exploration.replay(failure.token().orElseThrow()));
            return false;
        } catch (StressFailure again) {
            return again.token().equals(failure.token());
        }
    }
}
