package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ForkJoinPool.ManagedBlocker;
import java.util.concurrent.Future;
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import org.jspecify.annotations.Nullable;

/**
 * What a thread that stands still is waiting for, read from its stack. That costs the thread nothing, and it also covers a wait
 * that began before an attach. A wait that no rule knows is {@link Kind#OTHER}, which nobody is blamed for.
 */
final class WaitPoint {
    private static final String CONCURRENT = "java.util.concurrent.";
    private static final Set<String> UNINTERRUPTIBLE =
            Set.of("acquireUninterruptibly", "lock", "readLock", "writeLock", "invoke", "quietlyJoin");

    /** The kinds of wait. */
    enum Kind {
        LOCK(Use.EXCLUSIVE, true),
        LATCH(Use.COUNTDOWN, true),
        BARRIER(Use.ARRIVAL, true),
        FUTURE(Use.RESULT, true),
        CONNECTION(Use.CONNECTION, true),
        /** In a full queue. */
        ROOM(Use.ROOM, true),
        /** From an empty queue. */
        MESSAGE(Use.MESSAGE, false),
        /** In {@code wait} or {@code await}. */
        SIGNAL(Use.SIGNAL, false),
        PERMIT(Use.PERMIT, false),
        JOIN(Use.TERMINATION, false),
        /** The thread serves one of the JDK's pools or timers, and has nothing to do. */
        IDLE(Use.MESSAGE, false),
        /** From outside the JVM, although the thread is parked. */
        INPUT(Use.SIGNAL, false),
        /** In {@code LockSupport.park}, called from outside the JDK. */
        PARK(Use.SIGNAL, false),
        OTHER(Use.SIGNAL, false);

        final Use use;

        /** Whether the thread is in the middle of work, as opposed to waiting for more. */
        final boolean isWork;

        Kind(Use use, boolean isWork) {
            this.use = use;
            this.isWork = isWork;
        }

        boolean mayStall() {
            return this != IDLE && this != INPUT;
        }
    }

    private final ThreadState thread;
    private final Kind kind;
    private final @Nullable Object object;
    private final boolean timed;
    private final boolean parked;
    private @Nullable Trace stack;

    private WaitPoint(
            ThreadState thread,
            Kind kind,
            @Nullable Object object,
            @Nullable Trace stack,
            boolean timed,
            boolean parked) {
        this.thread = thread;
        this.kind = kind;
        this.object = object;
        this.stack = stack;
        this.timed = timed;
        this.parked = parked;
    }

    static WaitPoint of(ThreadState thread, Thread.State state) {
        if (thread.shelved
                && state == Thread.State.WAITING
                && PartyLog.of(thread).parkNanos == 0
                && plainlyAwaitsMessage(thread)) {
            return new WaitPoint(
                    thread, Kind.MESSAGE, latest(PartyLog.of(thread), PartyLog.Verb.DRAINED), null, false, true);
        }
        ThreadView view = new ThreadView(thread);
        Trace stack = view.stack();
        List<StackTraceElement> insides =
                stack.frames().stream().takeWhile(Frames::isJdk).toList();
        Object blocker = LockSupport.getBlocker(thread.thread);
        Kind kind = kindOf(view, state, stack, insides, blocker);
        Object object = objectOf(kind, view, blocker);
        if (object instanceof Future && (kind == Kind.SIGNAL || kind == Kind.PARK || kind == Kind.OTHER)) {
            // A library's own future.
            kind = Kind.FUTURE;
        }
        // Early releases of JDK 21 show a virtual thread in a timed wait as merely waiting.
        boolean timed = state == Thread.State.TIMED_WAITING
                || insides.stream().anyMatch(frame -> frame.getMethodName().equals("parkNanos"));
        boolean parked = insides.stream().anyMatch(frame -> frame.getClassName().endsWith(".LockSupport"));
        return new WaitPoint(thread, kind, object, stack, timed, parked);
    }

    /** Whether it is parked until the queue that it last took from has an element. That needs no stack. */
    static boolean plainlyAwaitsMessage(ThreadState thread) {
        Object blocker = LockSupport.getBlocker(thread.thread);
        return blocker != null
                && blocker == InstanceFields.reference(latest(PartyLog.of(thread), PartyLog.Verb.DRAINED), "notEmpty");
    }

    Kind kind() {
        return kind;
    }

    /** The application's object, to be compared by identity only. Null if it is not known. */
    @Nullable
    Object object() {
        return object;
    }

    boolean timed() {
        return timed;
    }

    /** Whether it waits in {@code LockSupport}. */
    boolean parked() {
        return parked;
    }

    Trace stack() {
        if (stack == null) {
            stack = new ThreadView(thread).stack();
        }
        return stack;
    }

    /** The stacks of very many threads are not worth their memory. It is read again if need be. */
    void dropStack() {
        stack = null;
    }

    boolean isInterruptible() {
        return stack().frames().stream()
                .takeWhile(Frames::isJdk)
                .noneMatch(frame -> frame.getClassName().startsWith(CONCURRENT)
                        && (UNINTERRUPTIBLE.contains(frame.getMethodName())
                                || frame.getMethodName().equals("join")));
    }

    private static Kind kindOf(
            ThreadView view,
            Thread.State state,
            Trace stack,
            List<StackTraceElement> insides,
            @Nullable Object blocker) {
        if (state == Thread.State.BLOCKED || (view.wanted != null && !view.suspended) || isLock(blocker)) {
            return Kind.LOCK;
        }
        if (insides.stream().anyMatch(WaitPoint::readsInput)) {
            return Kind.INPUT;
        }
        if (PartyLog.of(view.state).borrowingFrom != null) {
            return Kind.CONNECTION;
        }
        if (view.state.controlled != null && view.awaited instanceof Thread) {
            // The scheduler holds it before the call.
            return Kind.JOIN;
        }
        Kind called = insides.stream()
                .map(WaitPoint::kindOf)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
        if (called == Kind.MESSAGE && stack.frames().stream().anyMatch(WaitPoint::fetchesTask)) {
            return Kind.IDLE;
        }
        boolean onCondition = blocker != null && blocker.getClass().getName().endsWith("$ConditionObject");
        if (called != null || view.suspended || onCondition) {
            return called != null ? called : Kind.SIGNAL;
        }
        boolean bare = !insides.isEmpty()
                && insides.get(insides.size() - 1).getClassName().endsWith(".LockSupport");
        return bare ? Kind.PARK : Kind.OTHER;
    }

    private static @Nullable Kind kindOf(StackTraceElement frame) {
        String type = frame.getClassName().replace(CONCURRENT, "");
        String method = frame.getMethodName();
        if (frame.getClassName().startsWith(CONCURRENT) && (type.endsWith("Queue") || type.endsWith("Deque"))) {
            boolean fills = method.startsWith("put") || method.startsWith("offer") || method.equals("transfer");
            // A synchronous queue has one method inside for both ends.
            return fills && !type.contains("$")
                    ? Kind.ROOM
                    : method.startsWith("take") || method.startsWith("poll") ? Kind.MESSAGE : null;
        }
        return switch (type + "." + method) {
            case "CountDownLatch.await" -> Kind.LATCH;
            case "CyclicBarrier.dowait", "Phaser.internalAwaitAdvance" -> Kind.BARRIER;
            case "FutureTask.awaitDone",
                    "ForkJoinTask.awaitDone",
                    "CompletableFuture.waitingGet",
                    "CompletableFuture.timedGet" -> Kind.FUTURE;
            case "Semaphore.acquire", "Semaphore.acquireUninterruptibly" -> Kind.PERMIT;
            case "java.lang.Thread.join" -> Kind.JOIN;
            case "ForkJoinPool.awaitWork",
                    "DelayScheduler.loop",
                    "java.util.TimerThread.mainLoop",
                    "java.lang.ref.ReferenceQueue.remove" -> Kind.IDLE;
            default -> null;
        };
    }

    private static @Nullable Object objectOf(Kind kind, ThreadView view, @Nullable Object blocker) {
        PartyLog partyLog = PartyLog.of(view.state);
        Object waitedOn = view.wanted != null && view.wanted.monitor() ? view.wanted.target() : blocker;
        return switch (kind) {
            case LATCH -> latest(partyLog, PartyLog.Verb.AWAITED);
            case BARRIER ->
                InstanceFields.reference(blocker, "phaser") instanceof Phaser phaser
                        ? phaser
                        : latest(partyLog, PartyLog.Verb.ARRIVED);
            case FUTURE ->
                view.awaited instanceof Future
                        ? view.awaited
                        : blocker instanceof ManagedBlocker ? latest(partyLog, PartyLog.Verb.AWAITED) : blocker;
            case ROOM -> latest(partyLog, PartyLog.Verb.FILLED);
            case MESSAGE -> latest(partyLog, PartyLog.Verb.DRAINED);
            case CONNECTION -> partyLog.borrowingFrom;
            case PERMIT, JOIN -> view.awaited;
            case LOCK, SIGNAL, PARK, OTHER -> waitedOn;
            case IDLE, INPUT -> null;
        };
    }

    private static @Nullable Object latest(PartyLog partyLog, PartyLog.Verb verb) {
        RecentActions actions = partyLog.find(verb);
        return actions == null ? null : actions.latest();
    }

    private static boolean isLock(@Nullable Object blocker) {
        return blocker instanceof StampedLock
                || (blocker != null && blocker.getClass().getName().startsWith(CONCURRENT + "locks.Reentrant"));
    }

    private static boolean readsInput(StackTraceElement frame) {
        String type = frame.getClassName();
        return type.startsWith("sun.nio.")
                || type.startsWith("jdk.internal.net.")
                || type.startsWith("java.lang.Process");
    }

    private static boolean fetchesTask(StackTraceElement frame) {
        return frame.getMethodName().equals("getTask")
                && frame.getClassName().equals(CONCURRENT + "ThreadPoolExecutor");
    }
}
