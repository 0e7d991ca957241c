package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.HashHint;
import dev.snag.runtime.util.WeakEntries;
import java.util.ArrayList;
import java.util.LinkedList;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** Checks calls on the JDK's thread-unsafe objects. A view or iterator counts as the object behind it. */
public final class ObjectChecks {
    private static final int MAX_VIEW_DEPTH = 16;

    private static final WeakEntries<ObjectShadow> SHADOWS = new WeakEntries<>();

    private ObjectChecks() {}

    /** Before the call. {@code index} matters only to a list's {@code get} and {@code set}. */
    @DontInline
    public static void call(Object receiver, int index, ThreadState thread, long context, int site) {
        try {
            ObjectKind kind = kindOf(receiver);
            Effect effect = ((CallSite) Sites.get(site)).effectOn(receiver.getClass(), kind);
            if (kind != null && effect != null) {
                follow(behind(receiver, kind.backing), kind, effect, index, thread, context, site);
            }
        } catch (OutOfMemoryError noMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** What a view has behind it, or the object itself if it is no view. */
    @ForceInline
    public static @Nullable Object behind(Object object, long backing) {
        return backing == Vm.NO_FIELD ? object : UNSAFE.getReference(object, backing);
    }

    public static void born(Object object, ThreadState thread) {
        Object root = rootOf(object);
        if (root != null) {
            thread.nursery.add(root, thread.epoch);
        }
    }

    public static void sweep() {
        SHADOWS.sweep();
    }

    /** The object that has the state behind {@code object}, if it is one that is checked. */
    static @Nullable Object rootOf(Object object) {
        Object behind = object;
        for (int depth = 0; behind != null && depth < MAX_VIEW_DEPTH; depth++) {
            ObjectKind kind = kindOf(behind);
            if (kind == null) {
                return null;
            }
            if (kind.backing == Vm.NO_FIELD) {
                return behind;
            }
            behind = UNSAFE.getReference(behind, kind.backing);
        }
        return null;
    }

    static ObjectShadow shadowOf(Object root) {
        ObjectShadow shadow = SHADOWS.get(root);
        if (shadow != null) {
            return shadow;
        }
        ObjectKind kind = kindOf(root);
        return SHADOWS.putIfAbsent(
                root, new ObjectShadow(root, kind == null || kind.subject == null ? "" : kind.subject));
    }

    private static @Nullable ObjectKind kindOf(Object object) {
        return ClassLayout.of(object.getClass()).kind;
    }

    /** {@code first} is what lies {@link #behind} a receiver of the {@code outermost} kind. */
    @DontInline
    public static void follow(
            @Nullable Object first,
            @Nullable ObjectKind outermost,
            Effect called,
            int index,
            ThreadState thread,
            long context,
            int site) {
        if (first == null
                || outermost == null
                || (thread.locks.hasDormant() && Sites.get(site).owner.role != Role.APPLICATION)) {
            return;
        }
        Object object = first;
        ObjectKind kind = outermost;
        String subject = kind.subject;
        boolean partial = false;
        for (int depth = 0; kind.backing != Vm.NO_FIELD; depth++) {
            ObjectKind inner = kind.behind(object);
            if (inner == null || inner.overridden || depth == MAX_VIEW_DEPTH || (kind.readOnly && called.writes())) {
                return;
            }
            partial |= kind.partial;
            kind = inner;
            subject = subject != null ? subject : kind.subject;
            object = behind(object, kind.backing);
            if (object == null) {
                return;
            }
        }
        int hash = HashHint.of(object);
        ObjectShadow shadow = hash == 0 ? null : SHADOWS.find(object, hash);
        if (shadow == null && thread.nursery.contains(object, thread.epoch, site)) {
            return;
        }
        Effect effect = effectOn(object, kind, called, partial);
        if (shadow == null || !shadow.isRecorded(effect, thread.epoch)) {
            check(
                    object,
                    shadow,
                    kind.subject == null || kind.subject.equals(subject) ? null : subject,
                    effect,
                    index,
                    thread,
                    context,
                    site);
        }
    }

    private static Effect effectOn(Object root, ObjectKind kind, Effect called, boolean partial) {
        if (called == Effect.LOOK_UP) {
            return kind.accessOrder != Vm.NO_FIELD && UNSAFE.getBoolean(root, kind.accessOrder)
                    ? Effect.WRITE
                    : Effect.READ;
        }
        // Threads may work on separate parts of a list, and which part a view shows is not followed.
        if (partial && called != Effect.WRITE) {
            return called.writes() ? Effect.REPLACE : Effect.READ_SHAPE;
        }
        return called == Effect.REPLACE_ALL ? Effect.WRITE : called;
    }

    /** {@code madeAs} names the set that the application made, if {@code root} is the map inside one. */
    @DontInline
    private static void check(
            Object root,
            @Nullable ObjectShadow found,
            @Nullable String madeAs,
            Effect effect,
            int index,
            ThreadState thread,
            long context,
            int site) {
        try {
            ObjectShadow shadow = found != null ? found : shadowOf(root);
            if (madeAs != null && !madeAs.equals(shadow.subject)) {
                shadow.subject = madeAs;
            }
            long word = Races.wordFor(thread, effect.writes(), context, site);
            if (word == 0) {
                return;
            }
            Conflict conflict = shadow.access(effect, word, thread);
            if (conflict == null && (effect == Effect.GET_AT || effect == Effect.SET_AT)) {
                int size = UNSAFE.getInt(root, root instanceof ArrayList ? ListSize.ARRAY_LIST : ListSize.LINKED_LIST);
                conflict = shadow.accessElement(index, size, effect.writes(), word, thread);
            }
            if (conflict != null) {
                Races.onObject(thread, root, shadow.subject, conflict, effect.writes(), site, root);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }

    /** Read by offset, because a subclass may override {@code size()}. */
    private static final class ListSize {
        static final long ARRAY_LIST = UNSAFE.objectFieldOffset(ArrayList.class, "size");
        static final long LINKED_LIST = UNSAFE.objectFieldOffset(LinkedList.class, "size");
    }
}
