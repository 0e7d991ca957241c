package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Traces;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.Failure;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.ThreadState;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What has become of a party. */
final class PartyFates {
    private PartyFates() {}

    /** {@code still} is null if the thread has ended or is running. */
    static Finding.Party of(
            PartyLog thread,
            Finding.Role role,
            @Nullable Failure failure,
            @Nullable StillThread still,
            boolean isInWork,
            List<Finding.Claim> holds) {
        Finding.Actor actor = Finding.Actor.of(thread.thread);
        if (failure != null && !isInWork && (thread.ended || still != null)) {
            Finding.Fate fate = failure.endedThread ? Finding.Fate.DIED : Finding.Fate.TASK_FAILED;
            return new Finding.Party(actor, role, fate, failure.type, failure.trace, holds);
        }
        if (thread.ended) {
            return new Finding.Party(actor, role, Finding.Fate.ENDED, null, Trace.UNKNOWN, holds);
        }
        if (still == null) {
            ThreadState state = thread.thread.state();
            Trace stack = state == null ? Trace.UNKNOWN : Stacks.of(StacksBeforeAttach.stackOf(state.thread));
            return new Finding.Party(actor, role, Finding.Fate.RUNNING, null, stack, holds);
        }
        WaitPoint point = still.point();
        boolean idle = !isInWork && (point.kind() == WaitPoint.Kind.IDLE || point.kind() == WaitPoint.Kind.MESSAGE);
        return new Finding.Party(
                actor,
                role,
                idle ? Finding.Fate.IDLE : isInWork || !point.timed() ? Finding.Fate.WAITING : Finding.Fate.SLEEPING,
                null,
                point.kind() == WaitPoint.Kind.IDLE ? Trace.UNKNOWN : Traces.fromCall(point.stack()),
                holds);
    }
}
