package dev.snag.console.scene;

import dev.snag.console.SnagMXBean.Claim;
import dev.snag.console.SnagMXBean.FindingInfo;
import dev.snag.console.SnagMXBean.LockGraph;
import dev.snag.console.SnagMXBean.Resource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds the stalls that still stand in the graph. It goes by the findings' text, which every release's bean gives. */
final class Stalls {
    private static final String ENDED = "\n  The stall has ended";

    /** The cause of each stalled thread's wait, by the thread's id. */
    final Map<Long, String> causes = new LinkedHashMap<>();

    Stalls(LockGraph graph, List<FindingInfo> findings) {
        findings.stream()
                .filter(finding ->
                        finding.kind().equals("stall") && !finding.explanation().contains(ENDED))
                .forEach(stall -> add(stall, graph));
    }

    private void add(FindingInfo stall, LockGraph graph) {
        String cause =
                stall.explanation().lines().skip(1).findFirst().orElse("").strip();
        List<Long> waiters = graph.resources().stream()
                .filter(resource -> stall.subject().contains(resource.name()))
                .map(Resource::waiters)
                .flatMap(List::stream)
                .filter(wait -> stall.threads().contains(wait.thread()))
                .map(Claim::threadId)
                .toList();
        waiters.forEach(id -> causes.putIfAbsent(id, cause));
        if (waiters.isEmpty() && !stall.threads().isEmpty()) {
            // The graph does not show every kind of wait. A finding names its waiter first.
            graph.threads().stream()
                    .filter(thread -> thread.name().equals(stall.threads().get(0))
                            && !thread.state().equals("RUNNABLE"))
                    .forEach(thread -> causes.putIfAbsent(thread.id(), cause));
        }
    }
}
