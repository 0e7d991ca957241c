package dev.snag.runtime.lock;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One thread's latest approach for each key. It is only a cache, so it starts afresh when it is full. */
final class KnownApproaches {
    private static final int MAX_ENTRIES = 1 << 14;

    private @Nullable Approach[] table = new Approach[8];
    private int size;

    @Nullable
    Approach find(long key) {
        return table[indexOf(table, key)];
    }

    void put(Approach approach) {
        if (size == MAX_ENTRIES) {
            Arrays.fill(table, null);
            size = 0;
        } else if (size >= table.length / 4) {
            // A sparse table, since each probe that misses costs a trip to memory.
            Approach[] grown = new Approach[table.length * 2];
            for (Approach each : table) {
                if (each != null) {
                    grown[indexOf(grown, each.key)] = each;
                }
            }
            table = grown;
        }
        int index = indexOf(table, approach.key);
        size += table[index] == null ? 1 : 0;
        table[index] = approach;
    }

    private static int indexOf(@Nullable Approach[] table, long key) {
        for (int index = (int) (key >>> Integer.SIZE); ; index++) {
            Approach present = table[index & (table.length - 1)];
            if (present == null || present.key == key) {
                return index & (table.length - 1);
            }
        }
    }
}
