package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.core.deadlock.PausedThreads;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Traces;
import dev.snag.core.text.Words;
import dev.snag.runtime.explore.Ending;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.stack.Stacks;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts into words how an execution ended. Call it while the threads still stand where they stopped. */
final class Endings {
    private static final int MAX_THREADS = 8;
    private static final int MAX_CAUSES = 4;

    private Endings() {}

    /** Null if that is no failure by itself. */
    static @Nullable Failure failureOf(Execution execution, Lull lull, Ending ending, PausedThreads threads) {
        return switch (ending) {
            case FINISHED, STOPPED -> null;
            case EXITED ->
                execution.exitStatus == 0
                        ? null
                        : Failure.of(
                                Failure.Kind.EXIT,
                                "the program exits with status " + execution.exitStatus,
                                ThreadText.standing(requireNonNull(execution.running), "exits"));
            case THREW -> threw(requireNonNull(execution.running), requireNonNull(execution.thrown));
            case ASLEEP -> Hangs.asleep(execution, threads);
            case IDLING -> Hangs.idling(execution, lull, threads);
            case OUTSIDE -> outside(execution);
            case TOO_MANY_STEPS ->
                Failure.gaveUp(
                        "a schedule has not ended after " + execution.steps + " steps: its threads wait in a loop for"
                                + " something that never happens, or the program is too long to explore",
                        standing(execution));
            case TOO_MANY_THREADS ->
                Failure.gaveUp("a schedule starts more than " + Execution.MAX_THREADS + " threads", List.of());
            case FAULT -> throw new IllegalStateException("the scheduler has failed", execution.thrown);
        };
    }

    static Failure outside(Execution execution) {
        return Failure.gaveUp(
                "the threads wait for something outside the scheduler's control"
                        + (execution.outsider == null
                                ? ""
                                : ": thread " + Words.quoted(execution.outsider)
                                        + " was not started by the code under exploration"),
                standing(execution));
    }

    static Failure wrongResult(Throwable verdict) {
        return new Failure(
                Failure.Kind.WRONG_RESULT,
                verdict.getClass().getName(),
                "the history is not linearizable",
                List.of(),
                null,
                verdict,
                null);
    }

    private static Failure threw(ScheduledThread scheduled, Throwable thrown) {
        List<String> details = new ArrayList<>();
        Throwable each = thrown;
        for (int depth = 0; each != null && depth < MAX_CAUSES; depth++, each = each.getCause()) {
            details.add((depth == 0 ? "" : "Caused by: ") + each);
            details.addAll(ThreadText.linesOf(Stacks.of(each.getStackTrace()).frames()));
        }
        String type = thrown.getClass().getName();
        return new Failure(
                Failure.Kind.EXCEPTION,
                type + " " + Traces.callingMethod(Stacks.of(thrown.getStackTrace())),
                "thread " + ThreadText.nameOf(scheduled) + " dies of " + type,
                details,
                null,
                thrown,
                Actor.of(scheduled.thread.record));
    }

    static List<String> standing(Execution execution) {
        return execution.threads.stream()
                .filter(scheduled -> !scheduled.ended)
                .limit(MAX_THREADS)
                .flatMap(scheduled ->
                        ThreadText.standing(scheduled, scheduled.isBlocked() ? "waits" : "is running").stream())
                .toList();
    }
}
