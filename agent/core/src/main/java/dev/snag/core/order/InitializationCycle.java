package dev.snag.core.order;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.JvmState;
import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.Outbox;
import dev.snag.runtime.Part;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.lock.LockOrderPart;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Two classes of which neither can be initialised without the other: a class whose initialiser needs its subclass, or two
 * whose initialisers need each other. One thread gets through, since its own initialisations do not block it (JLS 12.4.2).
 * Two that come in by different ends at once would each wait for the other.
 *
 * <p>The cycle is seen by the thread that initialises both. From then on, the first use that each thread makes of either
 * class is an <em>entry</em>. An entry by the other end is an inversion unless something shows that it could not have come
 * earlier: it is ordered after another entry or after an initialiser that led to the first, it shares a lock with the
 * first, or it comes from the code of those classes, or of one whose constructor led to the first.
 */
public final class InitializationCycle implements Part<WovenClass> {
    public static final Outbox<Inversion> FOUND = new Outbox<>();

    /** After so many unordered threads have all come in by the first end, that is taken to be the only way in. */
    private static final int MAX_ENTRIES = 8;

    private static long count;

    /** A thread's first use of either class. */
    public record Entry(
            String className,
            ThreadRecord thread,
            int stretch,
            @Nullable Scope scope,
            Trace trace) {}

    /** {@code subclass} is the name of the class that extends the other, if one does. */
    public record Inversion(
            Entry first, Entry second, @Nullable String subclass) {}

    private final long id = nextId();
    private final WovenClass firstEnd;
    private final WovenClass otherEnd;
    private final @Nullable String subclass;

    /** The initialisers from which the first thread came in. */
    private final List<Initialization> enclosing;

    private final List<LockState> gates;
    private final List<Entry> entries = new ArrayList<>();

    /** Another with the same first end, as where an initialiser needs several subclasses. */
    private @Nullable InitializationCycle next;

    /** There is nothing more to learn. */
    volatile boolean closed;

    private InitializationCycle(
            WovenClass firstEnd,
            WovenClass otherEnd,
            @Nullable String subclass,
            List<Initialization> enclosing,
            ThreadState thread) {
        this.firstEnd = firstEnd;
        this.otherEnd = otherEnd;
        this.subclass = subclass;
        this.enclosing = enclosing;
        this.gates = locksOf(thread);
    }

    /** The thread has used a class before that class or a superclass was initialised. */
    static void lookFor(Class<?> type, WovenClass used, ThreadState thread) {
        WovenClass innermost = thread.activity.innermostInitializer();
        List<Initialization> enclosing = new ArrayList<>();
        for (Object work : thread.activity.work()) {
            if (!(work instanceof Initialization running) || running.owner == null || innermost == null) {
                continue;
            }
            WovenClass owner = running.owner;
            if (owner == used) {
                if (innermost != used) {
                    open(used, innermost, null, enclosing, thread);
                }
                return;
            }
            if (isSubclass(type, owner)) {
                // A subclass that is claimed, but has not begun, is what the thread came for.
                boolean cameForIt = !JvmState.isInitialized(type) && !thread.activity.runs(used.initialization);
                open(cameForIt ? used : owner, cameForIt ? owner : used, used.name, enclosing, thread);
                return;
            }
            // Only the clocks can tell whether another thread had to wait for this one first.
            if (!Mode.races) {
                return;
            }
            enclosing.add(running);
        }
    }

    /** Returns whether further uses matter. */
    boolean enter(WovenClass end, ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        LongSet entered = order.cyclesEntered;
        if (end != firstEnd) {
            if (!closed && (entered == null || !entered.contains(id))) {
                enterFirst(end, thread);
            }
            return !closed;
        }
        if (entered != null && entered.contains(~id)) {
            return true;
        }
        boolean open = false;
        for (InitializationCycle each = this; each != null; each = each.next) {
            if (!each.closed) {
                each.enterFirst(end, thread);
                open = true;
            }
        }
        if (open) {
            // It stands for all the cycles of this end, so that a further use need not go through them.
            requireNonNull(order.cyclesEntered).add(~id);
        }
        return open;
    }

    private static void open(
            WovenClass first,
            WovenClass other,
            @Nullable String subclass,
            List<Initialization> enclosing,
            ThreadState thread) {
        InitializationCycle inner = of(other);
        // Unless every use of the first end is seen, a thread that came in by it could pass for one that did not.
        if (!first.staticUsesWatched
                || isLocal(other)
                || (inner != null && !inner.enclosing.contains(first.initialization))) {
            return;
        }
        InitializationCycle cycle = new InitializationCycle(first, other, subclass, enclosing, thread);
        cycle.enterFirst(first, thread);
        InitializationCycle sibling = of(first);
        if (sibling == null || sibling.firstEnd == first) {
            // A class is watched for one cycle, and the outer one has priority.
            for (; inner != null; inner = inner.next) {
                inner.closed = true;
            }
            cycle.next = sibling;
            first.initializationCycle = cycle;
            other.initializationCycle = cycle;
        }
    }

    private synchronized void enterFirst(WovenClass end, ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        if (order.cyclesEntered == null) {
            order.cyclesEntered = new LongSet();
        }
        if (!order.cyclesEntered.add(id) || closed || isOrdered(thread)) {
            return;
        }
        Entry entry = new Entry(
                end.name, thread.record, Lineage.mark(thread), Attribution.actingFor(thread), Stacks.full(thread));
        if (end == otherEnd && !comesFromWithin(entry.trace) && !sharesGate(thread) && !Limit.ORDERING_LOST.reached) {
            closed = true;
            FOUND.post(new Inversion(entries.get(0), entry, subclass));
        } else {
            entries.add(entry);
            closed = entries.size() == MAX_ENTRIES;
        }
    }

    private boolean isOrdered(ThreadState thread) {
        for (Entry entry : entries) {
            if (LockOrderPart.of(thread).lineage.includes(entry.thread.id, entry.stretch)) {
                return true;
            }
        }
        for (Initialization outer : enclosing) {
            if (outer.clock.precedes(thread)) {
                return true;
            }
        }
        return false;
    }

    /** The top frame may be the very method by which it comes in. */
    private boolean comesFromWithin(Trace trace) {
        List<StackTraceElement> frames = trace.frames();
        for (int i = 1; i < frames.size(); i++) {
            String className = frames.get(i).getClassName();
            if (className.equals(firstEnd.name) || className.equals(otherEnd.name) || wasConstructing(className)) {
                return true;
            }
        }
        return false;
    }

    /** Then whoever has one of its objects comes after the initialisation, however it got hold of that. */
    private boolean wasConstructing(String className) {
        for (StackTraceElement frame : entries.get(0).trace.frames()) {
            if (frame.getMethodName().equals("<init>") && frame.getClassName().equals(className)) {
                return true;
            }
        }
        return false;
    }

    private boolean sharesGate(ThreadState thread) {
        List<LockState> held = locksOf(thread);
        held.retainAll(gates);
        return !held.isEmpty();
    }

    private static List<LockState> locksOf(ThreadState thread) {
        List<LockState> locks = new ArrayList<>();
        for (int i = 0; i < thread.locks.size(); i++) {
            Hold hold = HeldLocks.of(thread).at(i);
            if (hold.isHeld()) {
                locks.add(hold.state(thread));
            }
        }
        return locks;
    }

    private static boolean isSubclass(Class<?> type, WovenClass superclass) {
        for (Class<?> each = type.getSuperclass(); each != null && !Vm.isJdk(each); each = each.getSuperclass()) {
            if (WovenClass.of(each) == superclass) {
                return true;
            }
        }
        return false;
    }

    /** Such as the body of an enum constant, which no other thread can name. */
    private static boolean isLocal(WovenClass type) {
        int nested = type.name.lastIndexOf('$') + 1;
        return nested > 0 && nested < type.name.length() && Character.isDigit(type.name.charAt(nested));
    }

    private static synchronized long nextId() {
        return Hashes.mix(0, ++count);
    }

    /** The cycle that the class is known to be in, if any. */
    static @Nullable InitializationCycle of(WovenClass type) {
        return (InitializationCycle) type.initializationCycle;
    }
}
