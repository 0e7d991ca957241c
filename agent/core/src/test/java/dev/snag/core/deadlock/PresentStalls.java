package dev.snag.core.deadlock;

import dev.snag.core.finding.LockNames;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Runs the search for stalls once, with no patience. It is here because that search is package-private. */
public final class PresentStalls {
    private PresentStalls() {}

    public static List<String> among(Collection<Thread> threads) {
        StillThreads still = new StillThreads();
        still.look();
        HangEvidence evidence =
                new HangEvidence(still, new Snapshots(null), new LockNames(() -> new Class<?>[0]), Program.UNKNOWN);
        List<StillThread> candidates = still.matching(each -> threads.contains(each.thread.thread));
        return new StallGraph(evidence, 0, Set.of())
                .stallsAmong(candidates).stream()
                        .map(stall -> namesOf(stall.waiters())
                                + (stall.victims().isEmpty() ? "" : " < " + namesOf(stall.victims())))
                        .toList();
    }

    private static String namesOf(List<StillThread> threads) {
        return threads.stream()
                .map(still -> still.thread.record.name())
                .sorted()
                .collect(Collectors.joining(","));
    }
}
