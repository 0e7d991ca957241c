package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.IdentityHashMap;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Final-field semantics (JLS 17.5): what a constructor left behind a final field is safe to read even when the object
 * was published through a race.
 *
 * <p>Such objects are nearly always newborn, and leave no record. For the rest, the latest racily read references are
 * kept here. Before a read is reported, they are searched for a path to its target that passes through a final field. The path
 * may not lead through the object that the reference was read from: the reader had that one before, and not by way of
 * the final field. Otherwise any inner class would excuse the race on its outer object.
 */
final class Publications {
    private static final int KEPT = 128;
    private static final int MAX_VISITS = 20_000;

    /** An object that was read from {@code source} or, with an offset, whatever a field of the source holds now. */
    private record Publication(WeakReference<Object> object, WeakReference<Object> source, long offset, long word) {
        @Nullable
        Object value() {
            Object known = object.get();
            return known == null || offset == Vm.NO_FIELD ? known : UNSAFE.getReference(known, offset);
        }
    }

    private static final @Nullable Publication[] LATEST = new Publication[KEPT];

    /** Targets already found behind a final field, with the latest write that was excused. */
    private static final WeakIdentityTable<long[]> FROZEN = new WeakIdentityTable<>();

    private static int next;

    private Publications() {}

    /** A thread read {@code value} from {@code source} without having seen the write {@code word} that put it there. */
    @DontInline
    static void note(Object value, Object source, long word) {
        if (!isOpaque(value)) {
            keep(value, source, Vm.NO_FIELD, word);
        }
    }

    /** A field's write is recorded before it is made, so the reader may get its value only later, in a read that needs no check. */
    static void noteField(Object holder, long offset, long word) {
        keep(holder, holder, offset, word);
    }

    @DontInline
    private static void keep(Object object, Object source, long offset, long word) {
        for (Publication known : LATEST) {
            if (known != null && known.word == word && known.offset == offset && known.object.get() == object) {
                return;
            }
        }
        LATEST[next++ & (KEPT - 1)] =
                new Publication(new WeakReference<>(object), new WeakReference<>(source), offset, word);
    }

    /** Whether a final field protects a read of {@code target} from the write {@code word}. */
    static boolean freeze(Object target, long word, ThreadState thread) {
        if (Rest.hasBegun() && isInConstructor(word)) {
            // The read that got hold of the object may have rested, and so noted nothing.
            return true;
        }
        long[] excused = FROZEN.get(target);
        if (excused != null && !isAfter(word, excused[0]) && Epoch.slot(word) == Epoch.slot(excused[0])) {
            return true;
        }
        return new Muting<Boolean>() {
            @Override
            protected Boolean work() {
                for (Publication publication : LATEST) {
                    if (publication != null && !isAfter(word, publication.word) && leadsTo(publication, target, word)) {
                        FROZEN.putIfAbsent(target, new long[1])[0] = word;
                        return true;
                    }
                }
                return false;
            }
        }.on(thread);
    }

    private static boolean isInConstructor(long word) {
        Place place = Places.get(Epoch.place(word));
        for (StackTraceElement frame : place.trace().frames()) {
            if (frame.getMethodName().equals("<init>")) {
                return true;
            }
        }
        return place.site().method.equals("<init>");
    }

    private static boolean isAfter(long word, long other) {
        return Epoch.slot(word) == Epoch.slot(other) && Epoch.clock(word) > Epoch.clock(other);
    }

    private static boolean leadsTo(Publication publication, Object target, long word) {
        Object root = publication.value();
        Object source = publication.source.get();
        if (root == null || root == target || source == target) {
            return false;
        }
        IdentityHashMap<Object, Boolean> behindFinal = new IdentityHashMap<>();
        ArrayDeque<Object> pending = new ArrayDeque<>();
        if (source != null && source != root) {
            // Counts as seen, and so is never entered.
            behindFinal.put(source, true);
        }
        reach(root, false, behindFinal, pending);
        while (!pending.isEmpty() && !Boolean.TRUE.equals(behindFinal.get(target))) {
            if (behindFinal.size() > MAX_VISITS) {
                // Too large to tell: give the benefit of the doubt to the thread that published it.
                return Epoch.slot(word) == Epoch.slot(publication.word);
            }
            Object object = pending.remove();
            boolean frozen = Boolean.TRUE.equals(behindFinal.get(object));
            if (object instanceof Object[] elements) {
                for (Object element : elements) {
                    reach(element, frozen, behindFinal, pending);
                }
            } else {
                for (InstanceFields.Slot field : InstanceFields.of(object)) {
                    reach(field.in(object), frozen || Modifier.isFinal(field.modifiers()), behindFinal, pending);
                }
            }
        }
        return Boolean.TRUE.equals(behindFinal.get(target));
    }

    private static void reach(
            @Nullable Object object,
            boolean frozen,
            IdentityHashMap<Object, Boolean> seen,
            ArrayDeque<Object> pending) {
        if (object != null && !isOpaque(object)) {
            Boolean before = seen.get(object);
            if (before == null || (frozen && !before)) {
                seen.put(object, frozen);
                pending.add(object);
            }
        }
    }

    /** It holds nothing that is checked, or leads to the whole heap. */
    private static boolean isOpaque(Object object) {
        return object instanceof String
                || object instanceof Class
                || object instanceof ClassLoader
                || object instanceof Thread
                || object instanceof Module
                || object instanceof Reference;
    }
}
