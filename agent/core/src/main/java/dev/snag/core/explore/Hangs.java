package dev.snag.core.explore;

import dev.snag.core.deadlock.PausedThreads;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.text.Words;
import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.thread.ThreadState;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Explains an execution that will never end although it has no deadlock, in the words that a live hang gets. */
final class Hangs {
    private static final int MAX_POLLERS = 6;
    private static final String OUTSIDE = "This assumes that no thread outside the code under exploration wakes them.";

    private Hangs() {}

    static Failure asleep(Execution execution, PausedThreads threads) {
        List<String> details = explained(execution, scheduled -> true, threads);
        if (details.isEmpty()) {
            details.addAll(Endings.standing(execution));
        }
        return failure("every thread is asleep for good", details, execution, OUTSIDE);
    }

    static Failure idling(Execution execution, Lull lull, PausedThreads threads) {
        List<String> details = explained(execution, scheduled -> !lull.stirs(scheduled), threads);
        execution.threads.stream()
                .filter(scheduled -> !scheduled.ended && lull.stirs(scheduled))
                .limit(MAX_POLLERS)
                .forEach(poller -> details.addAll(ThreadText.standing(poller, "keeps waking, to no effect")));
        long minutes = Duration.ofNanos(lull.nanos()).toMinutes();
        return failure(
                "only periodic tasks and polling loops still run, and they change nothing that anybody waits for",
                details,
                execution,
                "This assumes that they go on as they have for " + Words.count((int) minutes, "minute")
                        + " of virtual time, and that no thread outside the code under exploration steps in.");
    }

    private static Failure failure(String summary, List<String> details, Execution execution, String assumption) {
        if (execution.threads.get(0).ended) {
            details.add("The first thread has ended. If a pool's workers are left, shut the pool down.");
        }
        details.add(assumption);
        return Failure.of(Failure.Kind.ASLEEP, summary, details);
    }

    private static List<String> explained(
            Execution execution, Predicate<ScheduledThread> isStuck, PausedThreads threads) {
        Set<ThreadState> stuck = execution.threads.stream()
                .filter(isStuck)
                .map(scheduled -> scheduled.thread)
                .collect(Collectors.toSet());
        Finding finding = threads.sleepOf(
                stuck,
                execution.threads.stream().map(scheduled -> scheduled.thread).toList());
        List<String> lines = new ArrayList<>();
        if (finding != null) {
            // Its title and id would be those of a finding, which no report holds.
            TextFormat.of(finding, false)
                    .lines()
                    .skip(1)
                    .filter(line -> !line.contains(finding.id()))
                    .forEach(line -> lines.add(line.replaceFirst("^  ", "")));
        }
        return lines;
    }
}
