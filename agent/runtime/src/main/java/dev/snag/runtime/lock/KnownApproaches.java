package dev.snag.runtime.lock;

import dev.snag.runtime.Vm;
import dev.snag.runtime.thread.LiveThreads;
import org.jspecify.annotations.Nullable;

/** One thread's latest approach for each key. It is only a cache, so it starts afresh when it is full. */
final class KnownApproaches {
    /** The threads share these out, so that together they take less than a tenth of the heap. */
    private static final int MAX_ENTRIES_IN_ALL = Vm.oneForEach(4 << 10, 1 << 17);

    private static final int ALWAYS_ALLOWED = 32;
    private static final int FIRST_LENGTH = 8;

    private @Nullable Approach[] table = new Approach[FIRST_LENGTH];
    private int size;

    @Nullable
    Approach find(long key) {
        return table[indexOf(table, key)];
    }

    void put(Approach approach) {
        if (size >= ALWAYS_ALLOWED && size >= MAX_ENTRIES_IN_ALL / (LiveThreads.count() + 1)) {
            table = new Approach[FIRST_LENGTH];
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
