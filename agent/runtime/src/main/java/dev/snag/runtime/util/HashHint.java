package dev.snag.runtime.util;

import static dev.snag.runtime.Vm.UNSAFE;

import jdk.internal.vm.annotation.ForceInline;

/**
 * Reads an object's identity hash from its header, without giving it one. That tells the objects which cannot be in a
 * weak table from those that may be, and spares the former a call into the JVM.
 *
 * <p>It is only a hint, and nothing rests on it but speed: a locked object's header holds something else, and on a JVM
 * whose headers are not understood the answer is always zero.
 */
public final class HashHint {
    private static final int UNKNOWN = -1;
    private static final int LOCK_BITS = 0b111;
    private static final int UNLOCKED = 0b001;
    private static final int SHIFT = findShift();

    private HashHint() {}

    /** Zero if the object seems to have no identity hash yet. */
    @ForceInline
    public static int of(Object object) {
        return SHIFT == UNKNOWN ? 0 : at(object, SHIFT);
    }

    /** Not a mere hint: true only if the header is understood, and shows that the object has never had a hash. */
    @ForceInline
    public static boolean isAbsent(Object object) {
        long header = UNSAFE.getLong(object, 0L);
        return SHIFT != UNKNOWN
                && (header & LOCK_BITS) == UNLOCKED
                && ((int) (header >>> SHIFT) & Integer.MAX_VALUE) == 0;
    }

    /** Gives this hash to an object that is unlocked and has none yet, as the JVM would on first use. */
    public static void assign(Object object, int hash) {
        long header = UNSAFE.getLong(object, 0L);
        if (SHIFT != UNKNOWN && (header & LOCK_BITS) == UNLOCKED && of(object) == 0) {
            UNSAFE.compareAndSetLong(object, 0L, header, header | (long) hash << SHIFT);
        }
    }

    @ForceInline
    private static int at(Object object, int shift) {
        return (int) (UNSAFE.getLong(object, 0L) >>> shift) & Integer.MAX_VALUE;
    }

    private static int findShift() {
        Object hashed = new int[0];
        int hash = System.identityHashCode(hashed);
        for (int shift = 0; shift <= Integer.SIZE; shift++) {
            if (at(hashed, shift) == hash && at(new int[0], shift) == 0) {
                return shift;
            }
        }
        return UNKNOWN;
    }
}
