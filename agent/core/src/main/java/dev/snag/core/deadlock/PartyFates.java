package dev.snag.core.deadlock;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Party;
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
    static Party of(
            PartyLog thread,
            Party.Role role,
            @Nullable Failure failure,
            @Nullable StillThread still,
            boolean isInWork,
            List<Claim> holds) {
        Actor actor = Actor.of(thread.thread);
        if (failure != null && !isInWork && (thread.ended || still != null)) {
            Party.Fate fate = failure.endedThread ? Party.Fate.DIED : Party.Fate.TASK_FAILED;
            return new Party(actor, role, fate, failure.type, failure.trace, holds);
        }
        if (thread.ended) {
            return new Party(actor, role, Party.Fate.ENDED, null, Trace.UNKNOWN, holds);
        }
        if (still == null) {
            ThreadState state = thread.thread.state();
            Trace stack = state == null ? Trace.UNKNOWN : Stacks.of(StacksBeforeAttach.stackOf(state.thread));
            return new Party(actor, role, Party.Fate.RUNNING, null, stack, holds);
        }
        WaitPoint point = still.point();
        boolean idle = !isInWork && (point.kind() == WaitPoint.Kind.IDLE || point.kind() == WaitPoint.Kind.MESSAGE);
        return new Party(
                actor,
                role,
                idle ? Party.Fate.IDLE : isInWork || !point.timed() ? Party.Fate.WAITING : Party.Fate.SLEEPING,
                null,
                point.kind() == WaitPoint.Kind.IDLE ? Trace.UNKNOWN : Traces.fromCall(point.stack()),
                holds);
    }
}
