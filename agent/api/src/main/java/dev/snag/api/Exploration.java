package dev.snag.api;

import dev.snag.api.internal.AgentLink;
import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import java.util.List;
import java.util.Objects;

/**
 * Runs a block many times, one thread at a time, under schedules that Snag chooses. It needs the agent's option {@code
 * explore=on}.
 *
 * <pre>{@code
 * Exploration.random().run(() -> {
 *     Account account = new Account(10);
 *     Thread other = new Thread(() -> account.withdraw(10));
 *     other.start();
 *     account.withdraw(10);
 *     other.join();
 *     assertEquals(0, account.balance());
 * });
 * }</pre>
 *
 * <p>The block must make all that it shares, its threads and pools too, and leave nothing behind that changes its next
 * run. A schedule ends when every thread that is not a daemon has. Only sequentially consistent schedules are explored.
 *
 * <p>An instance is immutable: each setting gives a new one.
 */
public final class Exploration {
    static {
        AgentLink.settingsOf = exploration -> exploration.settings;
    }

    /** What an exploration with no failure has covered. Only Snag implements this interface. */
    public interface Result {
        /** How many schedules were run. */
        int schedules();

        /** Whether an exhaustive search has covered every schedule within its bound. */
        boolean isComplete();
    }

    private final ExplorationSettings settings;

    private Exploration(ExplorationSettings settings) {
        this.settings = settings;
    }

    /** Seeded random schedules: 1,000 unless {@link #schedules} says otherwise. */
    public static Exploration random() {
        return new Exploration(ExplorationSettings.random());
    }

    /** Every schedule that stops a thread which could go on at most so many times. Two find most bugs. */
    public static Exploration exhaustive(int preemptions) {
        return new Exploration(ExplorationSettings.exhaustive(atLeast(0, preemptions, "preemptions")));
    }

    /** The one schedule that a {@linkplain ScheduleFailure#token token} stands for. */
    public static Exploration replay(String token) {
        return new Exploration(ExplorationSettings.replay(Objects.requireNonNull(token, "token")));
    }

    /** The most schedules to run. An exhaustive search stops after a million by default. */
    public Exploration schedules(int count) {
        return new Exploration(settings.withSchedules(atLeast(1, count, "schedules")));
    }

    /** Picks other random schedules. The default is 0. */
    public Exploration seed(long value) {
        return new Exploration(settings.withSeed(value));
    }

    /** Lets a time-out fire at any step, and not only when no thread can run. */
    public Exploration earlyTimeouts() {
        return new Exploration(settings.withEarlyTimeouts());
    }

    /** Lets no {@code wait}, {@code await} or {@code park} return for no reason, although Java allows it. */
    public Exploration withoutSpuriousWakeups() {
        return new Exploration(settings.withoutSpuriousWakeups());
    }

    /** Reports a data race and searches on for what it breaks. If nothing else fails, the race is the failure. */
    public Exploration pastRaces() {
        return new Exploration(settings.withPastRaces());
    }

    /** The steps after which a schedule is given up. The default is a million. */
    public Exploration maxSteps(int count) {
        return new Exploration(settings.withMaxSteps(atLeast(1, count, "maxSteps")));
    }

    /**
     * Has an exhaustive search run also the schedules that differ only in the order of independent steps. That matters
     * if threads affect each other in a way that Snag does not see, such as through a file.
     */
    public Exploration withoutReduction() {
        return new Exploration(settings.withoutReduction());
    }

    /**
     * Returns only if no schedule fails.
     *
     * @throws ScheduleFailure if one has an uncaught exception, a race or a deadlock, or hangs
     * @throws IllegalStateException if the block cannot be explored, or no longer follows the token
     * @throws IllegalArgumentException if the token is damaged
     */
    public Result run(Snag.Block block) {
        Objects.requireNonNull(block, "block");
        Explorations explorations = AgentLink.explore(settings);
        Explorations.Program program = new Explorations.Program(() -> Watch.rethrow(Watch.attempt(block)), () -> null);
        Explorations.Failed failed;
        if (settings.token() != null) {
            failed = explorations.replay(program);
        } else {
            Explorations.Found found = explorations.search(program, Integer.MAX_VALUE);
            failed = found == null ? null : explorations.explain(found, program, List.of());
        }
        Result result = explorations.finish();
        if (failed != null) {
            throw new ScheduleFailure(failed.requireTheProgramsFault());
        }
        return result;
    }

    private static int atLeast(int least, int count, String what) {
        if (count < least) {
            throw new IllegalArgumentException(what + " must be at least " + least + ", not " + count);
        }
        return count;
    }
}
