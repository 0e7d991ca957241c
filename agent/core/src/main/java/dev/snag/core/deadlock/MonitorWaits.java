package dev.snag.core.deadlock;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.thread.ThreadState;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Entering a monitor, or taking it back after {@code wait}, waits for its owner.
 *
 * <p>Hooks see neither the entry to a synchronized method nor the monitors in some of the JDK, so the JVM is asked
 * about the threads that it shows as blocked.
 */
final class MonitorWaits implements WaitKind {
    private record Owner(ThreadView thread, ThreadView.Held hold) {}

    private final Snapshot snapshot;
    private final JvmInsights jvm;
    private final IdentityHashMap<Object, Owner> owners = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Wait> entries = new IdentityHashMap<>();
    private final Map<String, Wait> unhooked = new HashMap<>();
    private @Nullable Map<String, Object> byIdentity;
    private @Nullable Map<Long, ThreadView> byThreadId;

    MonitorWaits(Snapshot snapshot, JvmInsights jvm) {
        this.snapshot = snapshot;
        this.jvm = jvm;
        for (ThreadView thread : snapshot.waiting.values()) {
            for (ThreadView.Held hold : thread.holds) {
                if (hold.monitor()) {
                    owners.putIfAbsent(hold.target(), new Owner(thread, hold));
                }
            }
        }
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        ThreadView.Held wanted = thread.wanted;
        boolean blocked = thread.jvmState == Thread.State.BLOCKED;
        if (wanted != null
                && wanted.monitor()
                && (thread.suspended || (!wanted.nested() && (blocked || snapshot.eager)))) {
            Wait wait = waitFor(wanted.target(), thread.suspended);
            if (wait != null) {
                return wait;
            }
        }
        if (!blocked || snapshot.eager || snapshot.waiting.size() < 2) {
            return null;
        }
        Wait wait = thread.state.record.virtual ? null : askAboutPlatformThread(thread);
        return wait != null || wanted != null
                ? wait
                : thread.state.record.virtual || !jvm.hasManagement() ? inferFromStack(thread) : null;
    }

    private @Nullable Wait waitFor(Object monitor, boolean reentry) {
        Owner owner = owners.get(monitor);
        if (owner == null) {
            return null;
        }
        Function<LockNames, String> name = owner.hold::name;
        List<Wait.Blocker> blockers = List.of(new Wait.Blocker(owner.thread.state, Use.EXCLUSIVE, owner.hold::trace));
        return reentry
                ? new Wait(monitor, name, Use.REENTRY, blockers)
                : entries.computeIfAbsent(monitor, key -> new Wait(monitor, name, Use.EXCLUSIVE, blockers));
    }

    private @Nullable Wait askAboutPlatformThread(ThreadView thread) {
        JvmInsights.Contention contention = jvm.contentionOf(thread.state.thread);
        if (contention == null) {
            return null;
        }
        ThreadView owner = byThreadId().get(contention.ownerId());
        Object monitor = byIdentity().get(contention.identity());
        Owner hooked = monitor == null ? null : owners.get(monitor);
        // The JVM may name a virtual owner's carrier, or nobody. Otherwise it must agree, as hashes can collide.
        if (monitor != null && hooked != null && (hooked.thread == owner || hooked.thread.state.record.virtual)) {
            return waitFor(monitor, false);
        }
        if (owner == null || owner == thread) {
            return null;
        }
        Wait wait = unhooked.computeIfAbsent(
                contention.identity(),
                identity -> new Wait(
                        identity,
                        names -> LockNames.simpleName(contention.className()),
                        Use.EXCLUSIVE,
                        List.of(new Wait.Blocker(
                                owner.state, Use.EXCLUSIVE, () -> jvm.whereLocked(owner.state.thread, identity)))));
        thread.recheck = () -> contention.equals(jvm.contentionOf(thread.state.thread));
        return wait;
    }

    /** For a thread that is entering a synchronized method, and that {@code ThreadMXBean} does not cover. */
    private @Nullable Wait inferFromStack(ThreadView thread) {
        if (owners.isEmpty()) {
            return null;
        }
        Object monitor = jvm.blockedOn(thread.state.thread);
        if (monitor != null) {
            return waitFor(monitor, false);
        }
        // It is blocked on a held instance of the method's class. If only one is held, that is the one.
        List<StackTraceElement> frames = thread.stack().frames();
        Set<Object> candidates = Collections.newSetFromMap(new IdentityHashMap<>());
        for (ThreadState holder : frames.isEmpty() ? List.<ThreadState>of() : snapshot.all) {
            for (int i = 0; holder != thread.state && i < holder.locks.size(); i++) {
                ThreadView.Held hold = ThreadView.Held.of(HeldLocks.of(holder).get(i));
                if (hold != null
                        && hold.monitor()
                        && isOrExtends(hold.target(), frames.get(0).getClassName())) {
                    candidates.add(hold.target());
                }
            }
        }
        return candidates.size() == 1 ? waitFor(candidates.iterator().next(), false) : null;
    }

    private static boolean isOrExtends(Object monitor, String className) {
        if (monitor instanceof Class<?> type) {
            return type.getName().equals(className);
        }
        return Stream.<Class<?>>iterate(monitor.getClass(), Objects::nonNull, Class::getSuperclass)
                .anyMatch(type -> type.getName().equals(className));
    }

    private Map<String, Object> byIdentity() {
        if (byIdentity == null) {
            byIdentity = new HashMap<>();
            for (Object monitor : owners.keySet()) {
                byIdentity.put(
                        JvmInsights.identity(monitor.getClass().getName(), System.identityHashCode(monitor)), monitor);
            }
        }
        return byIdentity;
    }

    private Map<Long, ThreadView> byThreadId() {
        if (byThreadId == null) {
            byThreadId = new HashMap<>();
            for (ThreadView thread : snapshot.waiting.values()) {
                byThreadId.put(JvmInsights.idOf(thread.state.thread), thread);
            }
        }
        return byThreadId;
    }
}
