package dev.snag.core.explore;

import dev.snag.runtime.explore.ScheduledThread;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Applies one {@link ProgressProbe} to a run, and tells when an operation fails to finish under it. */
final class ProgressWatch {
    /** A thread after so many steps of its own. */
    record Position(int thread, int step) {}

    private final ProgressProbe probe;
    private final List<ScheduledThread> threads;
    private final List<Position> positions = new ArrayList<>();

    /** How many steps each thread had taken when the probe began. */
    private int[] stepsBefore = {};

    private boolean inForce;
    private @Nullable Failure failure;

    ProgressWatch(ProgressProbe probe, List<ScheduledThread> threads) {
        this.probe = probe;
        this.threads = threads;
        this.inForce = probe.kind() == ProgressProbe.Kind.BOUND || probe.kind() == ProgressProbe.Kind.STARVE_IT;
    }

    /** Where threads other than the first have paused inside an operation. */
    List<Position> positions() {
        return positions;
    }

    @Nullable
    Failure failure() {
        return failure;
    }

    void paused(ScheduledThread scheduled) {
        boolean isSubject = scheduled.number == probe.thread();
        if (scheduled.operationStart < 0) {
            if (isSubject && probe.kind() == ProgressProbe.Kind.FREEZE_THE_OTHERS) {
                lift();
            }
            return;
        }
        if (scheduled.number > 0) {
            positions.add(new Position(scheduled.number, scheduled.steps));
        }
        if (isSubject && scheduled.steps == probe.step()) {
            inForce = true;
            stepsBefore = threads.stream().mapToInt(each -> each.steps).toArray();
            threads.forEach(
                    each -> each.frozen = (each == scheduled) == (probe.kind() == ProgressProbe.Kind.FREEZE_IT));
        }
        int since = Math.max(
                scheduled.operationStart, scheduled.number < stepsBefore.length ? stepsBefore[scheduled.number] : 0);
        if (inForce && scheduled.steps - since > probe.bound()) {
            fail(scheduled, "has taken " + probe.bound() + " steps without finishing its operation");
        }
    }

    /** No thread can run. Returns whether any was frozen, and is no longer. */
    boolean thaw() {
        if (threads.stream().noneMatch(scheduled -> scheduled.frozen)) {
            return false;
        }
        for (ScheduledThread scheduled : threads) {
            if (!scheduled.frozen && scheduled.operationStart >= 0 && !scheduled.ended) {
                fail(scheduled, "is blocked in its operation");
                return false;
            }
        }
        lift();
        return true;
    }

    private void lift() {
        inForce = false;
        threads.forEach(scheduled -> scheduled.frozen = false);
    }

    private void fail(ScheduledThread stuck, String how) {
        String guarantee = switch (probe.kind()) {
            case FREEZE_THE_OTHERS -> "not obstruction-free: running alone, ";
            case FREEZE_IT -> "not lock-free: with " + ThreadText.nameOf(threads.get(probe.thread())) + " frozen, ";
            case STARVE_IT -> "not wait-free: while the others keep going, ";
            default -> "not lock-free: with the threads in each other's way, ";
        };
        List<String> details = new ArrayList<>();
        for (ScheduledThread scheduled : threads) {
            if (scheduled.frozen && scheduled.operationStart >= 0) {
                details.addAll(ThreadText.standing(scheduled, "was frozen"));
            }
        }
        details.addAll(ThreadText.standing(stuck, "is stuck"));
        failure = Failure.of(Failure.Kind.NO_PROGRESS, guarantee + ThreadText.nameOf(stuck) + " " + how, details);
    }
}
