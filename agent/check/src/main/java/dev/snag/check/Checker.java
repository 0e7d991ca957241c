package dev.snag.check;

import static java.util.Objects.requireNonNull;

import dev.snag.check.internal.search.Budget;
import dev.snag.check.internal.search.Consistency;
import dev.snag.check.internal.search.Decider;
import dev.snag.check.internal.search.Decision;
import dev.snag.check.internal.search.Shrinker;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Decides whether a history is correct for a model. It is immutable, and may be shared between threads. */
public final class Checker {
    private static final Duration DEFAULT_TIME = Duration.ofSeconds(30);

    private final Model<?> model;
    private final Consistency consistency;
    private final Duration timeLimit;
    private final long memoryLimit;

    private Checker(Model<?> model, Consistency consistency, Duration timeLimit, long memoryLimit) {
        this.model = requireNonNull(model, "model");
        this.consistency = consistency;
        this.timeLimit = timeLimit;
        this.memoryLimit = memoryLimit;
    }

    /** Asks for an order in which each operation takes effect between its invocation and its response. */
    public static Checker linearizability(Model<?> model) {
        return new Checker(model, Consistency.LINEARIZABLE, DEFAULT_TIME, defaultMemory());
    }

    /** Asks only for an order that keeps each thread's own. Keys cannot be checked alone, so this can be far slower. */
    public static Checker sequentialConsistency(Model<?> model) {
        return new Checker(model, Consistency.SEQUENTIAL, DEFAULT_TIME, defaultMemory());
    }

    /** A checker that gives up on a history after this long. The default is 30 seconds. */
    public Checker withTimeLimit(Duration limit) {
        if (limit.isNegative() || limit.isZero()) {
            throw new IllegalArgumentException("the time limit must be positive, not " + limit);
        }
        return new Checker(model, consistency, limit, memoryLimit);
    }

    /** A checker that gives up when its search holds about this many bytes. The default is a third of the heap. */
    public Checker withMemoryLimit(long bytes) {
        if (bytes <= 0) {
            throw new IllegalArgumentException("the memory limit must be positive, not " + bytes);
        }
        return new Checker(model, consistency, timeLimit, bytes);
    }

    /**
     * Searches for an order.
     *
     * @throws IllegalArgumentException if the history has a call that the model does not know
     */
    public Verdict check(History history) {
        List<Operation> operations = history.operations();
        refuseUnknownCalls(model, operations);
        Decision decision = Decider.decide(model, operations, consistency, budget());
        if (decision instanceof Decision.Refuted refuted) {
            return new Violation(() -> new Shrinker<>(model, consistency, budget()).shrink(refuted.part(), operations));
        }
        return decision instanceof Decision.Ordered ordered
                ? new Verdict.Witness(Collections.unmodifiableList(ordered.order()))
                : new Verdict.Undecided(((Decision.GaveUp) decision).reason());
    }

    /** Otherwise it would depend on the search whether a misspelt name is noticed. */
    private static <S> void refuseUnknownCalls(Model<S> model, List<Operation> operations) {
        S initial = model.initial();
        Map<String, Integer> arities = new HashMap<>();
        for (Operation operation : operations) {
            Integer arity = operation.call().arguments().size();
            if (!arity.equals(arities.put(operation.call().name(), arity))) {
                model.apply(initial, operation.call());
            }
        }
    }

    private Budget budget() {
        return new Budget(timeLimit, memoryLimit);
    }

    private static long defaultMemory() {
        return Runtime.getRuntime().maxMemory() / 3;
    }
}
