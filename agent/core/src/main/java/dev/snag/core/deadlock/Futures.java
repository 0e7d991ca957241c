package dev.snag.core.deadlock;

import dev.snag.runtime.Limit;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;

/** Reads the JDK's futures from their fields, since a subclass may override any method. */
final class Futures {
    private static final String STAGE = "java.util.concurrent.CompletableFuture$";
    private static final int MAX_DEPENDENTS = 10_000;

    private Futures() {}

    static boolean isPending(Object future) {
        if (future instanceof FutureTask) {
            return InstanceFields.integer(future, "state") == 0;
        }
        if (future instanceof CompletableFuture) {
            return InstanceFields.reference(future, "result") == null;
        }
        return future instanceof ForkJoinTask && InstanceFields.integer(future, "status") >= 0;
    }

    static String kindOf(Object future) {
        return future instanceof CompletableFuture
                ? "CompletableFuture"
                : future instanceof ForkJoinTask ? "ForkJoinTask" : "Future";
    }

    /** The future, if it is pending and has no time-out, and the stages that cannot complete before it does. */
    static Set<Object> withDependents(Object future) {
        return withDependents(future, each -> false);
    }

    /** The same, without those that {@code mayEnd} in some other way. */
    static Set<Object> withDependents(Object future, Predicate<Object> mayEnd) {
        Set<Object> found = Collections.newSetFromMap(new IdentityHashMap<>());
        ArrayDeque<Object> pending = new ArrayDeque<>();
        pending.add(future);
        while (!pending.isEmpty() && found.size() < MAX_DEPENDENTS) {
            Object each = pending.remove();
            List<Object> stages = stagesOf(each);
            if (isPending(each) && !hasTimeOut(each, stages) && !mayEnd.test(each) && found.add(each)) {
                for (Object stage : stages) {
                    Object dependent = needsItsSource(stage) ? InstanceFields.reference(stage, "dep") : null;
                    if (dependent != null) {
                        pending.add(dependent);
                    }
                }
            }
        }
        if (!pending.isEmpty()) {
            Limit.WAIT_SEARCH.reach();
        }
        return found;
    }

    /** Whether the future itself knows of a timer that will complete or cancel it. */
    static boolean hasTimeOut(Object future) {
        return hasTimeOut(future, stagesOf(future));
    }

    private static boolean hasTimeOut(Object future, List<Object> stages) {
        // The field is that of ForkJoinPool.submitWithTimeout.
        return stages.stream().anyMatch(Futures::cancelsTimeOut)
                || (future instanceof ForkJoinTask && InstanceFields.reference(future, "timeoutAction") != null);
    }

    private static List<Object> stagesOf(Object future) {
        List<Object> stages = new ArrayList<>();
        Object stage = future instanceof CompletableFuture ? InstanceFields.reference(future, "stack") : null;
        for (; stage != null && stages.size() < MAX_DEPENDENTS; stage = InstanceFields.reference(stage, "next")) {
            // The second source of a stage with two has a stand-in on its stack.
            Object base = InstanceFields.reference(stage, "base");
            stages.add(base != null ? base : stage);
        }
        if (stage != null) {
            Limit.WAIT_SEARCH.reach();
        }
        return stages;
    }

    private static boolean needsItsSource(Object stage) {
        String type = stage.getClass().getName();
        return type.startsWith(STAGE + "Uni") || type.startsWith(STAGE + "Bi");
    }

    /** What {@code orTimeout} and {@code completeOnTimeout} leave on the future. */
    private static boolean cancelsTimeOut(Object stage) {
        Object action = InstanceFields.reference(stage, "fn");
        return action != null && action.getClass().getName().equals(STAGE + "Canceller");
    }
}
