package dev.snag.core.deadlock;

import dev.snag.api.DeadlockException;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Remark;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.lock.Refusal;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.ThreadState;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides, on the thread that is about to block, whether its wait would complete a deadlock that rests on no assumption. */
public final class Referee implements Refusal.Referee {
    private final Snapshots snapshots;
    private final LockNames names;
    private final Reporter reporter;

    public Referee(Snapshots snapshots, LockNames names, Reporter reporter) {
        this.snapshots = snapshots;
        this.names = names;
        this.reporter = reporter;
    }

    @Override
    public @Nullable RuntimeException judge(ThreadState thread) {
        if (thread.controlled != null) {
            // An exploration lets the deadlock happen, and can end it.
            return null;
        }
        WaitGraph graph = snapshots.eager();
        for (Set<ThreadState> deadlock : graph.deadlocks()) {
            if (deadlock.contains(thread) && graph.isProof(deadlock)) {
                Finding finding = new DeadlockFindings(graph, deadlock, names).finding();
                if (reporter.suppresses(finding)) {
                    // It may be on purpose. The watchdog will list it.
                    return null;
                }
                finding = finding.withRemark(new Remark.Refused(thread.record.name()));
                reporter.add(finding);
                DeadlockException refusal =
                        new DeadlockException(TextFormat.of(finding, false).strip());
                refusal.setStackTrace(Stacks.withoutSnag(refusal.getStackTrace()));
                return refusal;
            }
        }
        return null;
    }
}
