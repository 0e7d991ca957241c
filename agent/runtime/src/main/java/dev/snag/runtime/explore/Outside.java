package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.thread.ThreadState;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What an {@linkplain Trait#OPEN open} execution hears from the threads that it does not control.
 *
 * <p>They never touch the execution. They post news, which whoever holds the baton applies once no scheduled thread has anything
 * better to do. By then the outside has usually come to rest, so that a schedule is nearly repeatable.
 *
 * <p>A <em>guest</em> is such a thread that is scheduled for as long as it is in the project's code. A scheduled thread that blocks
 * for real, as in I/O, is <em>away</em> until its next hook: see {@link Absence}.
 */
public final class Outside {
    /** That of the open execution which is running. */
    public static volatile @Nullable Outside present;

    /** Set whenever an older thread runs the project's code while no execution is open. The explorer clears it. */
    public static volatile boolean hasKnocked;

    /** A guest that is kept waiting for this many milliseconds goes on by itself, since it may hold a lock. */
    private static final int ADMISSION_MILLIS = 5_000;

    private static final Object REFUSED = new Object();

    private sealed interface News {}

    private record Unparked(ScheduledThread target) implements News {}

    private record Interrupted(ScheduledThread target) implements News {}

    private record Notified(Object monitor) implements News {}

    private record Returned(ScheduledThread thread) implements News {}

    /** The answer is its {@link ScheduledThread}, or {@link #REFUSED}. */
    private record Arrived(Thread guest, AtomicReference<@Nullable Object> answer) implements News {}

    /** Anything at all has come from outside. */
    public volatile boolean wasHeard;

    public volatile boolean hasNews;

    private final Execution execution;
    private final Outbox<News> inbox = new Outbox<>();

    Outside(Execution execution) {
        this.execution = execution;
    }

    public void unparked(ScheduledThread target) {
        post(new Unparked(target));
    }

    public void interrupted(ScheduledThread target) {
        post(new Interrupted(target));
    }

    /** Call with the monitor held, so that a scheduled thread that waits on it has said so. */
    public void notified(Object monitor) {
        if (execution.isWaitedOn(monitor)) {
            post(new Notified(monitor));
        }
    }

    void returned(ScheduledThread thread) {
        post(new Returned(thread));
    }

    /** Waits until the present thread is one of the execution's, and returns null if it will not be. Call it muted. */
    public @Nullable ScheduledThread arrive(ThreadState thread) {
        AtomicReference<@Nullable Object> answer = new AtomicReference<>();
        post(new Arrived(thread.thread, answer));
        long start = System.nanoTime();
        while (answer.get() == null) {
            UNSAFE.park(false, 10_000_000);
            if (present != this || System.nanoTime() - start > ADMISSION_MILLIS * 1_000_000L) {
                answer.compareAndSet(null, REFUSED);
            }
        }
        while (answer.get() == this) {
            Thread.onSpinWait();
        }
        return answer.get() instanceof ScheduledThread admitted ? admitted : null;
    }

    /** For the holder of the baton. */
    public void applyNews() {
        hasNews = false;
        for (News news : inbox.drain()) {
            if (news instanceof Unparked unparked) {
                unparked.target.readiness.permit = true;
            } else if (news instanceof Interrupted interrupted) {
                interrupted.target.readiness.interrupted |= interrupted.target.isBlocked();
            } else if (news instanceof Notified notified) {
                execution.memory.of(notified.monitor).waiters.notifyEach();
            } else if (news instanceof Returned returned) {
                returned.thread.readiness.isDue = true;
            } else if (news instanceof Arrived arrived && arrived.answer.compareAndSet(null, this)) {
                arrived.answer.set(execution.admit(arrived.guest));
                UNSAFE.unpark(arrived.guest);
            }
        }
    }

    private void post(News news) {
        inbox.post(news);
        wasHeard = true;
        hasNews = true;
    }
}
