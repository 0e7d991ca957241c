package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.ThreadClock;
import org.jspecify.annotations.Nullable;

/** The shadow of one array, in pages that are made when first touched. */
final class ArrayShadow {
    private static final long BUDGET = Runtime.getRuntime().maxMemory() / 4;

    private static long reserved;

    final int length;
    private final @Nullable ArrayPage[] pages;

    ArrayShadow(int length) {
        this.length = length;
        this.pages = new ArrayPage[(length >> ArrayPage.SIZE_BITS) + 1];
    }

    boolean isRecorded(int index, boolean writes, long epoch) {
        ArrayPage page = pageOf(index);
        return page != null && page.isRecorded(index & ArrayPage.INDEX_MASK, writes, epoch);
    }

    @Nullable
    ArrayPage pageOf(int index) {
        return pages[index >> ArrayPage.SIZE_BITS];
    }

    /** Checks and records an access to the elements from {@code from} up to, but without, {@code to}. */
    @Nullable
    Conflict access(int from, int to, boolean writes, long word, ThreadClock thread) {
        Conflict first = null;
        for (int start = from; start < to; ) {
            int offset = start & ArrayPage.INDEX_MASK;
            int count = Math.min(to - start, ArrayPage.SIZE - offset);
            Conflict conflict = page(start >> ArrayPage.SIZE_BITS).access(offset, offset + count, writes, word, thread);
            first = first != null ? first : conflict;
            start += count;
        }
        return first;
    }

    /** Gives this shadow's memory back to the budget. */
    void discard() {
        for (ArrayPage page : pages) {
            if (page != null) {
                reserve(-page.bytes());
            }
        }
    }

    static synchronized boolean reserve(long bytes) {
        if (bytes > 0 && reserved + bytes > BUDGET) {
            Limit.ARRAY_MEMORY.reach();
            return false;
        }
        reserved += bytes;
        return true;
    }

    private ArrayPage page(int number) {
        ArrayPage page = pages[number];
        return page != null ? page : createPage(number);
    }

    private synchronized ArrayPage createPage(int number) {
        ArrayPage page = pages[number];
        if (page == null) {
            page = new ArrayPage(Math.min(ArrayPage.SIZE, length - (number << ArrayPage.SIZE_BITS)));
            UNSAFE.storeFence();
            pages[number] = page;
        }
        return page;
    }
}
