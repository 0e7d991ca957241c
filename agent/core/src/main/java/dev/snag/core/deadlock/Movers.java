package dev.snag.core.deadlock;

import dev.snag.runtime.Vm;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The program's threads that will move whatever the others do, and what they have in their hands. It serves one look. */
final class Movers {
    /** How far from a thread's task an object may lie for the thread to count as having been handed it. */
    static final int REACH = 3;

    /** A timer that is further off is no reason to think that a wait will end. */
    private static final long SOON_NANOS = TimeUnit.MINUTES.toNanos(5);

    /** From a future or a timer's entry, through an adapter, to the application's task. */
    private static final int ADAPTERS = 2;

    /** A thread that reads replies finds what waits for them in a table of requests. */
    private static final int READERS_REACH = 6;

    private static final int MAX_WALKED = 1_000;
    private static final int MAX_READERS = 16;

    private final HangEvidence evidence;
    private final Map<Integer, IdentityHashMap<Object, List<PartyLog>>> holdersByDepth = new HashMap<>();
    private @Nullable List<ThreadState> all;
    private @Nullable List<ThreadState> awaitingInput;
    private @Nullable Set<Object> knownToReaders;
    private @Nullable Set<Object> joined;
    private @Nullable Set<Object> knownToTimers;

    Movers(HangEvidence evidence) {
        this.evidence = evidence;
    }

    /** Whether it runs, sleeps, will time out within the hour, has a timer due soon, or waits for input. */
    boolean includes(ThreadState thread) {
        StillThread still = evidence.stillThreads.of(thread);
        if (still == null || !still.lasts()) {
            return !thread.hasEnded();
        }
        return switch (still.point().kind()) {
            case INPUT -> true;
            case IDLE -> wakesWithin(still, SOON_NANOS);
            default -> !still.isEndless();
        };
    }

    /** For an idle worker: whether a timer or the collector gives it a task, or it retires in a way that the program can notice. */
    boolean wakesWithin(StillThread idle, long nanos) {
        return PendingTimers.nanosToNextTask(idle) < nanos
                || retiresVisibly(idle)
                || idle.point().stack().frames().stream()
                        .anyMatch(frame -> frame.getClassName().equals("java.lang.ref.ReferenceQueue"));
    }

    /** Of the threads on the shelf, only those in a timed wait are taken in, so that no stacks are needed. */
    List<ThreadState> all() {
        if (all == null) {
            all = evidence.threads().stream()
                    .filter(thread -> thread.shelved
                            ? thread.thread.getState() != Thread.State.WAITING
                            : includes(thread) && !ProgramThreads.isBeside(thread))
                    .toList();
        }
        return all;
    }

    List<ThreadState> awaitingInput() {
        if (awaitingInput == null) {
            awaitingInput =
                    evidence.threads().stream().filter(this::awaitsInput).toList();
        }
        return awaitingInput;
    }

    /** Whether the task of a thread that waits for input leads to the object. */
    boolean isKnownToReader(Object object) {
        if (knownToReaders == null) {
            Set<Object> found = FieldWalk.identitySet();
            awaitingInput().stream()
                    .limit(MAX_READERS)
                    .forEach(reader -> found.addAll(FieldWalk.from(taskOf(reader.thread), READERS_REACH)));
            knownToReaders = found;
        }
        return knownToReaders.contains(object);
    }

    /** Those whose task refers to the object, through at most so many references. */
    List<PartyLog> knowing(Object object, int depth) {
        return holdersByDepth.computeIfAbsent(depth, this::index).getOrDefault(object, List.of());
    }

    /** Whether one of them, or a timer's pending task, refers to the object directly. */
    boolean anyHolds(Object object) {
        if (knownToTimers == null) {
            Set<Object> found = FieldWalk.identitySet();
            evidence.timers().partsOfTasks(ADAPTERS + 1).forEach(found::add);
            knownToTimers = found;
        }
        return knownToTimers.contains(object) || !knowing(object, 1).isEmpty();
    }

    private boolean awaitsInput(ThreadState thread) {
        StillThread still = evidence.stillThreads.of(thread);
        PartyLog log = PartyLog.of(thread);
        boolean reads = still == null
                ? log.readsInput || ProgramThreads.isInNativeCall(thread)
                : (still.hasPoint() || !thread.shelved) && still.point().kind() == WaitPoint.Kind.INPUT;
        log.readsInput |= reads;
        return reads && !ProgramThreads.isBeside(thread);
    }

    /** A worker whose keep-alive ends wakes whoever joins it, and returns to whatever code the program has put around it. */
    private boolean retiresVisibly(StillThread idle) {
        Thread thread = idle.thread.thread;
        if (!idle.point().timed() && !(thread instanceof ForkJoinWorkerThread)) {
            return false;
        }
        if (joined == null) {
            Set<Object> found = FieldWalk.identitySet();
            evidence.stillThreads.activeThreads().stream()
                    .map(other -> other.activity.awaited())
                    .filter(Thread.class::isInstance)
                    .forEach(found::add);
            joined = found;
        }
        boolean hasTask = PendingTimers.nanosToNextTask(idle) != PendingTimers.NEVER;
        boolean isWrapped = !Vm.isJdk(thread.getClass())
                || Frames.site(idle.point().stack()).isPresent();
        return !hasTask && (joined.contains(thread) || (idle.point().timed() && isWrapped));
    }

    private IdentityHashMap<Object, List<PartyLog>> index(int depth) {
        IdentityHashMap<Object, List<PartyLog>> holders = new IdentityHashMap<>();
        for (ThreadState mover : all().subList(0, Math.min(all().size(), MAX_WALKED))) {
            Stream.concat(
                            FieldWalk.from(taskOf(mover.thread), depth).stream(),
                            mover.activity.work().stream()
                                    .flatMap(future -> FieldWalk.from(future, ADAPTERS + depth).stream()
                                            .skip(1)))
                    .forEach(part -> holders.computeIfAbsent(part, key -> new ArrayList<>())
                            .add(PartyLog.of(mover)));
        }
        return holders;
    }

    /** Where the JDK keeps a thread's {@code Runnable} depends on its version and on the kind of thread. */
    private static Object taskOf(Thread thread) {
        Object wrapper = InstanceFields.reference(InstanceFields.reference(thread, "cont"), "target");
        return Stream.of(
                        InstanceFields.reference(wrapper, "val$task"),
                        InstanceFields.reference(InstanceFields.reference(thread, "holder"), "task"),
                        InstanceFields.reference(thread, "target"))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(thread);
    }
}
