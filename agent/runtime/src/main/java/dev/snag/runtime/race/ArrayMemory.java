package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;

/** The share of the heap that the shadows of array elements may take. */
final class ArrayMemory {
    /** Less than this is not worth a write to a shared counter. */
    static final int SMALLEST_COUNTED = 256;

    private static final long BUDGET = Runtime.getRuntime().maxMemory() / 4;
    private static final long RESERVED = Vm.offsetOf(ArrayMemory.class, "reserved");

    private static volatile long reserved;

    private ArrayMemory() {}

    static boolean reserve(int bytes) {
        if (reserved + bytes > BUDGET) {
            Limit.ARRAY_MEMORY.reach();
            return false;
        }
        UNSAFE.getAndAddLong(ArrayMemory.class, RESERVED, bytes);
        return true;
    }

    static void giveBack(int bytes) {
        if (bytes != 0) {
            UNSAFE.getAndAddLong(ArrayMemory.class, RESERVED, -bytes);
        }
    }
}
