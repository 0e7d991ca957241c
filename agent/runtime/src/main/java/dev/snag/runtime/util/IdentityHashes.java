package dev.snag.runtime.util;

import static dev.snag.runtime.Vm.UNSAFE;

import jdk.internal.vm.annotation.ForceInline;

/** The identity hash in an object's header. On a JVM whose headers are not understood, every object seems to have one. */
public final class IdentityHashes {
    private static final int UNKNOWN = -1;
    private static final int LOCK_BITS = 0b111;
    private static final int UNLOCKED = 0b001;
    private static final int SHIFT = findShift();

    private IdentityHashes() {}

    /** True only if the object has never had one. It is then in no table, and asking for its hash would call into the JVM. */
    @ForceInline
    static boolean isAbsent(Object object) {
        return isAbsentFrom(UNSAFE.getLong(object, 0L));
    }

    /** Gives this hash to an object that is unlocked and has none yet, as the JVM would on first use. */
    public static void assign(Object object, int hash) {
        long header = UNSAFE.getLong(object, 0L);
        if (isAbsentFrom(header)) {
            UNSAFE.compareAndSetLong(object, 0L, header, header | (long) hash << SHIFT);
        }
    }

    @ForceInline
    private static boolean isAbsentFrom(long header) {
        return SHIFT != UNKNOWN && (header & LOCK_BITS) == UNLOCKED && hashIn(header, SHIFT) == 0;
    }

    @ForceInline
    private static int hashIn(long header, int shift) {
        return (int) (header >>> shift) & Integer.MAX_VALUE;
    }

    private static int findShift() {
        Object hashed = new int[0];
        int hash = System.identityHashCode(hashed);
        for (int shift = 0; shift <= Integer.SIZE; shift++) {
            if (hashIn(UNSAFE.getLong(hashed, 0L), shift) == hash
                    && hashIn(UNSAFE.getLong(new int[0], 0L), shift) == 0) {
                return shift;
            }
        }
        return UNKNOWN;
    }
}
