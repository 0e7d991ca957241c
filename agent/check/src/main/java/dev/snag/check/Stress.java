package dev.snag.check;

import static java.util.Objects.requireNonNull;

import dev.snag.api.Exploration;
import dev.snag.api.internal.AgentLink;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import dev.snag.check.internal.stress.Campaign;
import dev.snag.check.internal.stress.Failure;
import dev.snag.check.internal.stress.Invocation;
import dev.snag.check.internal.stress.Scenario;
import dev.snag.check.internal.stress.ScheduledCampaign;
import dev.snag.check.internal.stress.ThreadRunner;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs random scenarios of declared operations on several threads, checks every history, and shrinks a failure.
 *
 * <pre>{@code
 * Stress.of(ConcurrentLinkedQueue<Integer>::new, Models.queue())
 *         .operation("offer", Stress.between(1, 9), Queue::offer)
 *         .operation("poll", Queue::poll)
 *         .run();
 * }</pre>
 *
 * <p>A scenario is a few calls on a new object, then some calls by each thread at once, then a few more. The seed
 * decides the scenarios, and the machine decides the interleavings. An exception is a result like any other. Operations
 * must not wait for calls that a scenario may not have.
 *
 * @param <T> the type of the object under test
 */
public final class Stress<T> {
    /** An operation with a result and no argument. */
    @FunctionalInterface
    public interface Operation0<T> {
        @Nullable
        Object run(T subject) throws Exception;
    }

    /** An operation with a result and one argument. */
    @FunctionalInterface
    public interface Operation1<T, A> {
        @Nullable
        Object run(T subject, A first) throws Exception;
    }

    /** An operation with a result and two arguments. */
    @FunctionalInterface
    public interface Operation2<T, A, B> {
        @Nullable
        Object run(T subject, A first, B second) throws Exception;
    }

    /** A {@code void} operation with no argument. */
    @FunctionalInterface
    public interface Action0<T> {
        void run(T subject) throws Exception;
    }

    /** A {@code void} operation with one argument. */
    @FunctionalInterface
    public interface Action1<T, A> {
        void run(T subject, A first) throws Exception;
    }

    /** A {@code void} operation with two arguments. */
    @FunctionalInterface
    public interface Action2<T, A, B> {
        void run(T subject, A first, B second) throws Exception;
    }

    private static final int STEP_BOUND = 1_000;
    private static final int MAX_STEP_BOUND = 100_000;
    private static final int MAX_THREADS = 256;
    private static final int MAX_PER_THREAD = 10_000;

    private final Supplier<T> factory;
    private final Checker checker;
    private final List<Function<Random, Invocation<T>>> operations = new ArrayList<>();
    private int threads = 3;
    private int operationsPerThread = 3;
    private int scenarios = 100;
    private int runsPerScenario = 100;
    private long seed;
    private Duration timeout = Duration.ofSeconds(20);

    private Stress(Supplier<T> factory, Checker checker) {
        this.factory = requireNonNull(factory, "factory");
        this.checker = requireNonNull(checker, "checker");
    }

    /** A test that the objects which {@code factory} makes are linearizable. */
    public static <T> Stress<T> of(Supplier<T> factory, Model<?> model) {
        return of(factory, Checker.linearizability(model));
    }

    /** A test with another consistency or other limits. */
    public static <T> Stress<T> of(Supplier<T> factory, Checker checker) {
        return new Stress<>(factory, checker);
    }

    /** Arguments from {@code least} to {@code most}, both included. A small range makes threads collide. */
    public static Function<Random, Integer> between(int least, int most) {
        if (least > most) {
            throw new IllegalArgumentException("there is no number between " + least + " and " + most);
        }
        return random -> (int) (least + Math.floorMod(random.nextLong(), (long) most - least + 1));
    }

    /** Declares an operation by the name that the model has for it. Declaring it twice makes it twice as frequent. */
    public Stress<T> operation(String name, Operation0<T> body) {
        operations.add(random -> new Invocation<>(Call.of(name), body));
        return this;
    }

    /** Declares an operation whose argument is drawn by {@code first}. */
    public <A> Stress<T> operation(String name, Function<Random, A> first, Operation1<T, A> body) {
        operations.add(random -> {
            A a = first.apply(random);
            return new Invocation<>(new Call(name, Collections.singletonList(a)), subject -> body.run(subject, a));
        });
        return this;
    }

    /** Declares an operation with two arguments. */
    public <A, B> Stress<T> operation(
            String name, Function<Random, A> first, Function<Random, B> second, Operation2<T, A, B> body) {
        operations.add(random -> {
            A a = first.apply(random);
            B b = second.apply(random);
            return new Invocation<>(Call.of(name, a, b), subject -> body.run(subject, a, b));
        });
        return this;
    }

    /** Declares a {@code void} operation, whose result is null. */
    public Stress<T> action(String name, Action0<T> body) {
        return operation(name, subject -> {
            body.run(subject);
            return null;
        });
    }

    /** Declares a {@code void} operation with one argument. */
    public <A> Stress<T> action(String name, Function<Random, A> first, Action1<T, A> body) {
        return operation(name, first, (subject, a) -> {
            body.run(subject, a);
            return null;
        });
    }

    /** Declares a {@code void} operation with two arguments. */
    public <A, B> Stress<T> action(
            String name, Function<Random, A> first, Function<Random, B> second, Action2<T, A, B> body) {
        return operation(name, first, second, (subject, a, b) -> {
            body.run(subject, a, b);
            return null;
        });
    }

    /** The number of concurrent threads, from 1 to 256. The default is 3. */
    public Stress<T> threads(int count) {
        threads = within(count, MAX_THREADS, "threads");
        return this;
    }

    /** The number of calls by each thread, from 1 to 10,000. The default is 3. */
    public Stress<T> operationsPerThread(int count) {
        operationsPerThread = within(count, MAX_PER_THREAD, "operationsPerThread");
        return this;
    }

    /** The number of scenarios. The default is 100. */
    public Stress<T> scenarios(int count) {
        scenarios = within(count, Integer.MAX_VALUE, "scenarios");
        return this;
    }

    /** How often each scenario runs, each time on a new object. The default is 100. */
    public Stress<T> runsPerScenario(int count) {
        runsPerScenario = within(count, Integer.MAX_VALUE, "runsPerScenario");
        return this;
    }

    /** Picks other scenarios. The default is 0. */
    public Stress<T> seed(long value) {
        seed = value;
        return this;
    }

    /** How long all threads may go without finishing a call before the test fails. The default is 20 seconds. */
    public Stress<T> timeout(Duration patience) {
        if (patience.isNegative() || patience.isZero()) {
            throw new IllegalArgumentException("the timeout must be positive, not " + patience);
        }
        timeout = patience;
        return this;
    }

    /**
     * Returns only if every history was proven correct.
     *
     * @throws StressFailure if a history is a violation or undecided, or the threads are stuck
     * @throws IllegalArgumentException if the model does not know an operation
     */
    public void run() {
        requireOperations();
        Campaign<T> campaign = new Campaign<>(new ThreadRunner<>(factory, timeout), checker, runsPerScenario);
        testEach((scenario, number) -> campaign.test(scenario));
    }

    /** Like {@link #explore(Exploration)}, with {@link #runsPerScenario} random schedules for each scenario. */
    public Exploration.Result explore() {
        return explore(Exploration.random());
    }

    /**
     * Like {@link #run}, but Snag's scheduler decides the interleavings, so a failure comes with its schedule and a token
     * that replays it. A race or a deadlock fails too. It needs the agent's option {@code explore=on}.
     *
     * <p>The exploration's limits apply to each scenario. A replay needs the same operations, threads and calls.
     *
     * @throws IllegalStateException if the operations cannot be explored, or no longer follow the token
     */
    public Exploration.Result explore(Exploration how) {
        return explore(AgentLink.settingsOf.apply(how), checker);
    }

    /** Like {@link #checkProgress(Progress, int)}, with a bound of 1,000 steps. */
    public void checkProgress(Progress claim) {
        checkProgress(claim, STEP_BOUND);
    }

    /**
     * Looks for a schedule in which an operation blocks, or takes more than {@code stepBound} steps, although the claim
     * says that it finishes. Results are not checked. It needs the agent's option {@code explore=on}.
     *
     * @throws StressFailure if there is one, or a race; {@link #explore(Exploration)} replays its token
     */
    public void checkProgress(Progress claim, int stepBound) {
        explore(ExplorationSettings.progress(claim.name(), within(stepBound, MAX_STEP_BOUND, "stepBound")), null);
    }

    private Exploration.Result explore(ExplorationSettings given, @Nullable Checker results) {
        requireOperations();
        ExplorationSettings settings = given.seed() == null ? given.withSeed(seed) : given;
        if (given.preemptions() == null && given.schedules() == null) {
            settings = settings.withSchedules(runsPerScenario);
        }
        Explorations explorations = AgentLink.explore(settings);
        ScheduledCampaign<T> campaign = new ScheduledCampaign<>(explorations, factory, results);
        Exploration.Result covered;
        try {
            if (settings.token() != null) {
                replay(explorations.subject(), campaign);
            } else {
                testEach((scenario, number) -> campaign.test(scenario, List.of(seed, (long) number)));
            }
        } finally {
            covered = explorations.finish();
        }
        return covered;
    }

    /** The subject is the seed, the scenario's number, and what was kept of it. */
    private void replay(List<Long> subject, ScheduledCampaign<T> campaign) {
        Scenario<T> scenario = null;
        if (subject.size() > 2 && subject.get(1) <= scenarios) {
            Random random = new Random(subject.get(0));
            for (long number = 1; number <= subject.get(1); number++) {
                scenario = draw(random);
            }
        }
        scenario = scenario == null ? null : scenario.shrunkTo(subject.subList(2, subject.size()));
        if (scenario == null) {
            throw new IllegalStateException("snag: the token is not from a stress test with these settings");
        }
        requirePassed(campaign.replay(scenario), subject.get(0), subject.get(1).intValue());
    }

    private void testEach(BiFunction<Scenario<T>, Integer, @Nullable Failure> test) {
        Random random = new Random(seed);
        for (int number = 1; number <= scenarios && number > 0; number++) {
            requirePassed(test.apply(draw(random), number), seed, number);
        }
    }

    private Scenario<T> draw(Random random) {
        return Scenario.random(operations, threads, operationsPerThread, random);
    }

    private static void requirePassed(@Nullable Failure failure, long seed, int number) {
        if (failure != null) {
            if (failure.schedule() != null) {
                failure.schedule().requireTheProgramsFault();
            }
            throw new StressFailure(failure, seed, number);
        }
    }

    private void requireOperations() {
        if (operations.isEmpty()) {
            throw new IllegalStateException("declare at least one operation before run()");
        }
    }

    private static int within(int count, int most, String what) {
        if (count < 1 || count > most) {
            throw new IllegalArgumentException(what + " must be from 1 to " + most + ", not " + count);
        }
        return count;
    }
}
