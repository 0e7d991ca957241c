package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakEntries;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Checks calls on the JDK's thread-unsafe objects. A view or iterator counts as the object behind it. */
public final class ObjectChecks {
    private static final int MAX_VIEW_DEPTH = 16;

    private static final WeakEntries<ObjectShadow> SHADOWS = new WeakEntries<>();

    private ObjectChecks() {}

    /** Before the call. {@code index} matters only to a list's {@code get} and {@code set}, and {@code key} to a map's. */
    @DontInline
    public static void call(
            Object receiver, int index, @Nullable Object key, ThreadState thread, long context, int site) {
        try {
            CallSite call = (CallSite) Sites.get(site);
            ObjectKind kind = Gate.admits(call, call.writes, thread) ? kindOf(receiver) : null;
            Effect effect = kind == null ? null : call.effectOn(receiver.getClass(), kind);
            if (kind != null && effect != null) {
                follow(receiver, kind, effect, index, key, thread, context, site);
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        }
    }

    /** A number that changes with the structure of the map behind {@code receiver}; zero if there is no such map. */
    @DontInline
    public static int shapeOf(Object receiver) {
        try {
            Object root = rootOf(receiver);
            ObjectKind kind = root == null ? null : kindOf(root);
            return kind == null || kind.shape == Vm.NO_FIELD ? 0 : UNSAFE.getInt(root, kind.shape);
        } catch (OutOfMemoryError noMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
            return 0;
        }
    }

    /** After a call on a key whose effect {@linkplain Effect#dependsOnOutcome depends on its outcome}. */
    @DontInline
    public static void updated(
            Object receiver,
            @Nullable Object key,
            int shapeBefore,
            boolean succeeded,
            ThreadState thread,
            long context,
            int site) {
        try {
            CallSite call = (CallSite) Sites.get(site);
            ObjectKind kind = Gate.admits(call, true, thread) ? kindOf(receiver) : null;
            Effect called = kind == null ? null : call.effectOn(receiver.getClass(), kind);
            if (kind != null && called != null) {
                Effect effect = called.withOutcome(shapeOf(receiver) != shapeBefore, succeeded);
                follow(receiver, kind, effect, -1, key, thread, context, site);
            }
        } catch (OutOfMemoryError noMemory) {
            Gate.starve(thread);
        }
    }

    /** In place of {@link #updated}, if the call has thrown. */
    public static void failed(Object receiver, @Nullable Object key, ThreadState thread, long context, int site) {
        CallSite call = (CallSite) Sites.get(site);
        ObjectKind kind = Gate.admits(call, true, thread) ? kindOf(receiver) : null;
        if (kind != null && call.effectOn(receiver.getClass(), kind) != null) {
            follow(receiver, kind, Effect.FAILED_UPDATE, -1, key, thread, context, site);
        }
    }

    @DontInline
    public static void born(Object object, ThreadState thread, int site) {
        Object root = Gate.admits(Sites.get(site), true, thread) ? rootOf(object) : null;
        if (root != null) {
            thread.nursery.add(root, thread.epoch);
        }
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

    @DontInline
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
        return ObjectKind.of(object.getClass());
    }

    /** What a view has behind it, or the object itself if it is no view. */
    private static @Nullable Object behind(Object object, long backing) {
        return backing == Vm.NO_FIELD ? object : UNSAFE.getReference(object, backing);
    }

    @DontInline
    private static void follow(
            Object receiver,
            ObjectKind outermost,
            Effect called,
            int index,
            @Nullable Object key,
            ThreadState thread,
            long context,
            int site) {
        Object object = behind(receiver, outermost.backing);
        thread.wakeLocksIfDue();
        if (object == null || (thread.locks.hasDormant() && Sites.get(site).owner.role != Role.APPLICATION)) {
            return;
        }
        ObjectKind kind = outermost;
        String subject = kind.subject;
        boolean partial = false;
        boolean skipsValues = false;
        int position = kind.shift(receiver, index);
        for (int depth = 0; kind.backing != Vm.NO_FIELD; depth++) {
            if (kind.readOnly && called.writes()) {
                return;
            }
            if (kind.showsArray) {
                followInArray((Object[]) object, called, position, partial, thread, context, site);
                return;
            }
            ObjectKind inner = kindOf(object);
            if (inner == null || inner.shielded || depth == MAX_VIEW_DEPTH) {
                return;
            }
            partial |= kind.partial;
            skipsValues |= kind.skipsValues;
            position = inner.shift(object, position);
            kind = inner;
            subject = subject != null ? subject : kind.subject;
            object = behind(object, kind.backing);
            if (object == null) {
                return;
            }
        }
        Effect effect = skipsValues && called == Effect.READ
                ? Effect.READ_SHAPE
                : effectOn(object, kind, called, partial && position < 0);
        ObjectShadow shadow = SHADOWS.get(object);
        Witness witness = shadow == null ? null : shadow.witness;
        if (shadow == null
                ? thread.nursery.contains(object, thread.epoch, site)
                : witness != null && witness.see(effect.writes(), thread, context, site)) {
            return;
        }
        boolean onKey = kind.family == Family.MAP && effect.isOnOneElement();
        if (shadow == null
                || !(onKey
                        ? shadow.isKeyRecorded(effect.writes(), thread.epoch)
                        : shadow.isRecorded(effect, thread.epoch))) {
            check(object, kind, shadow, subject, effect, position, key, thread, context, site);
        }
    }

    /** For the list that {@code Arrays.asList} makes. {@code index} is negative unless the call means one known element. */
    private static void followInArray(
            Object[] array, Effect effect, int index, boolean partial, ThreadState thread, long context, int site) {
        if (index >= 0) {
            if (index < array.length && effect != Effect.WRITE) {
                ArrayChecks.range(array, index, index, effect.writes(), thread, context, site);
            }
        } else if (!partial && (effect == Effect.READ || effect == Effect.REPLACE_ALL)) {
            ArrayChecks.range(array, 0, array.length - 1, effect.writes(), thread, context, site);
        }
    }

    private static Effect effectOn(Object root, ObjectKind kind, Effect called, boolean somewhereInPart) {
        if (kind.accessOrder != Vm.NO_FIELD
                && (called == Effect.LOOK_UP || called == Effect.SET_AT)
                && UNSAFE.getBoolean(root, kind.accessOrder)) {
            return Effect.WRITE;
        }
        if (called == Effect.LOOK_UP || called == Effect.FAILED_UPDATE) {
            return Effect.GET_AT;
        }
        // Threads may work on separate parts of a list.
        if (somewhereInPart && called != Effect.WRITE) {
            return called.writes() ? Effect.REPLACE : Effect.READ_SHAPE;
        }
        return called == Effect.REPLACE_ALL || called.dependsOnOutcome() ? Effect.WRITE : called;
    }

    /** {@code subject} names the set that the application made, if {@code root} is the map inside one. */
    @DontInline
    private static void check(
            Object root,
            ObjectKind kind,
            @Nullable ObjectShadow found,
            @Nullable String subject,
            Effect effect,
            int index,
            @Nullable Object key,
            ThreadState thread,
            long context,
            int site) {
        try {
            boolean writes = effect.writes();
            ObjectShadow shadow = found != null ? found : shadowOf(root);
            if (subject != null && !subject.equals(kind.subject) && !subject.equals(shadow.subject)) {
                shadow.subject = subject;
            }
            long word = Races.wordFor(thread, context, site);
            Conflict conflict = shadow.access(effect, word, thread);
            if (conflict == null && effect.isOnOneElement()) {
                int size = UNSAFE.getInt(root, kind.size);
                conflict = kind.family == Family.MAP
                        ? shadow.accessKey(KeyFingerprints.of(key, root, thread), size, writes, word, thread)
                        : shadow.accessElement(index, size, writes, word, thread);
            }
            if (conflict != null) {
                Races.onObject(thread, root, shadow.witness, shadow.subject, conflict, writes, site, root);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ACCESS_CHECK_FAILED.reached = true;
        }
    }
}
