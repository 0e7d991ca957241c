package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.InstanceFields;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * Tells a map's keys apart without calling the application's {@code equals} or {@code hashCode}, which could have side
 * effects. Two keys get one fingerprint if they are the same object, or of one class that compares by value and equal in
 * every field. Keys that are equal in some looser way count as different, which can only hide a race.
 */
final class KeyFingerprints {
    private static final int MAX_CHARACTERS = 64;
    private static final int MAX_DEPTH = 3;
    private static final int MAX_FIELDS = 16;

    /** No fields if the class compares by identity. */
    private static final WeakIdentityTable<List<InstanceFields.Slot>> COMPARED = new WeakIdentityTable<>();

    private KeyFingerprints() {}

    static long of(@Nullable Object key, boolean byIdentity, ThreadState thread) {
        return byIdentity ? identityOf(key) : valueOf(key, 0, thread);
    }

    static void sweep() {
        COMPARED.sweep();
    }

    @DontInline
    private static long valueOf(@Nullable Object key, int depth, ThreadState thread) {
        if (key instanceof String text) {
            long hash = Hashes.mix(text.length(), text.hashCode());
            for (int i = Math.max(0, text.length() - MAX_CHARACTERS); i < text.length(); i++) {
                hash = Hashes.mix(hash, text.charAt(i));
            }
            return hash;
        }
        if (key instanceof Integer number) {
            return Hashes.mix(Hashes.mix(-1, 0), number);
        }
        List<InstanceFields.Slot> fields = key == null || depth == MAX_DEPTH ? List.of() : comparedIn(key, thread);
        if (key == null || fields.isEmpty()) {
            return identityOf(key);
        }
        long hash = identityOf(key.getClass());
        for (InstanceFields.Slot field : fields) {
            hash = Hashes.mix(
                    hash, field.isReference() ? valueOf(field.in(key), depth + 1, thread) : bitsOf(key, field));
        }
        return hash;
    }

    private static long identityOf(@Nullable Object key) {
        return Hashes.mix(Hashes.mix(-2, 0), System.identityHashCode(key));
    }

    private static long bitsOf(Object key, InstanceFields.Slot field) {
        return switch (field.typeName()) {
            case "long", "double" -> UNSAFE.getLong(key, field.offset());
            case "int", "float" -> UNSAFE.getInt(key, field.offset());
            case "short", "char" -> UNSAFE.getShort(key, field.offset());
            default -> UNSAFE.getByte(key, field.offset());
        };
    }

    private static List<InstanceFields.Slot> comparedIn(Object key, ThreadState thread) {
        List<InstanceFields.Slot> known = COMPARED.get(key.getClass());
        if (known != null) {
            return known;
        }
        return new Muting<List<InstanceFields.Slot>>() {
            @Override
            protected List<InstanceFields.Slot> work() {
                List<InstanceFields.Slot> fields = comparesByValue(key.getClass()) ? InstanceFields.of(key) : List.of();
                return COMPARED.putIfAbsent(key.getClass(), fields.size() <= MAX_FIELDS ? fields : List.of());
            }
        }.on(thread);
    }

    private static boolean comparesByValue(Class<?> type) {
        try {
            Class<?> declaring = type.getMethod("equals", Object.class).getDeclaringClass();
            return declaring != Object.class && declaring != Enum.class;
        } catch (NoSuchMethodException | LinkageError | SecurityException unknown) {
            return false;
        }
    }
}
