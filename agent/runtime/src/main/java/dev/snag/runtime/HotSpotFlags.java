package dev.snag.runtime;

import static dev.snag.runtime.Vm.UNSAFE;

import jdk.internal.loader.BootLoader;
import org.jspecify.annotations.Nullable;

/**
 * Changes a flag of the running HotSpot, for which there is no API. It finds the flag as debuggers do, through the tables
 * in which HotSpot describes its own structures, so it assumes no layout.
 */
public final class HotSpotFlags {
    private HotSpotFlags() {}

    /** Returns whether the boolean flag is now off. Changes nothing if that is not allowed, or this JVM shows no such flag. */
    public static boolean clear(String name) {
        for (String argument : JvmState.jvmArguments()) {
            if (argument.equals("-XX:-".concat(name))) {
                return true;
            }
        }
        return Mode.changesJvmFlags && overwrite(name);
    }

    private static boolean overwrite(String name) {
        long flags = describe("Struct", "flags", "Address");
        long count = describe("Struct", "numFlags", "Address");
        long nameOffset = describe("Struct", "_name", "Offset");
        long valueOffset = describe("Struct", "_addr", "Offset");
        long size = describe("Type", null, "Size");
        if (flags <= 0 || count <= 0 || nameOffset < 0 || valueOffset < 0 || size <= 0) {
            return false;
        }
        for (long i = 0; i < UNSAFE.getAddress(count); i++) {
            long flag = UNSAFE.getAddress(flags) + i * size;
            if (pointsTo(flag + nameOffset, name)) {
                UNSAFE.putByte(UNSAFE.getAddress(flag + valueOffset), (byte) 0);
                return true;
            }
        }
        return false;
    }

    /** A column in the row of a table that describes {@code JVMFlag}, or the given field of it; -1 if unknown. */
    private static long describe(String table, @Nullable String field, String column) {
        long stride = number("gHotSpotVM" + table + "EntryArrayStride");
        long type = number("gHotSpotVM" + table + "EntryTypeNameOffset");
        long name = field == null ? 0 : number("gHotSpotVM" + table + "EntryFieldNameOffset");
        long value = number("gHotSpotVM" + table + "Entry" + column + "Offset");
        long entry = number("gHotSpotVM" + table + "s");
        if (entry <= 0 || stride <= 0 || type < 0 || name < 0 || value < 0) {
            return -1;
        }
        for (; UNSAFE.getAddress(entry + type) != 0; entry += stride) {
            if (pointsTo(entry + type, "JVMFlag") && (field == null || pointsTo(entry + name, field))) {
                return UNSAFE.getLong(entry + value);
            }
        }
        return -1;
    }

    /** The value of a 64-bit variable that the JVM exports, or -1. */
    private static long number(String symbol) {
        long address = UNSAFE.addressSize() == Long.BYTES
                ? BootLoader.getNativeLibraries().find(symbol)
                : 0;
        return address == 0 ? -1 : UNSAFE.getLong(address);
    }

    /** Whether there is a pointer to this C string at {@code address}. */
    private static boolean pointsTo(long address, String text) {
        long chars = UNSAFE.getAddress(address);
        int same = 0;
        while (chars != 0 && same < text.length() && UNSAFE.getByte(chars + same) == text.charAt(same)) {
            same++;
        }
        return same == text.length() && UNSAFE.getByte(chars + same) == 0;
    }
}
