package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.clock.ThreadClock;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/** The shadow of one array. It is itself the first page, and makes the others when they are first touched. */
final class ArrayShadow extends ArrayPage {
    private static final ArrayPage[] NO_PAGES = {};

    final int arrayLength;

    /** Null unless a field of the product's holds the array. */
    @Nullable
    Witness witness;

    /** Entry zero is not used. */
    private final @Nullable ArrayPage[] pages;

    ArrayShadow(@Nullable Object array, int length) {
        super(array, Math.min(length, SIZE));
        this.arrayLength = length;
        this.pages = length <= SIZE ? NO_PAGES : new ArrayPage[((length - 1) >> SIZE_BITS) + 1];
    }

    @ForceInline
    ArrayPage pageOf(int index) {
        ArrayPage page = index < SIZE ? this : pages[index >> SIZE_BITS];
        return page != null ? page : createPage(index >> SIZE_BITS);
    }

    /** Checks and records an access to the elements from {@code first} to {@code last}. */
    @DontInline
    @Nullable
    Conflict access(int first, int last, boolean writes, long word, ThreadClock thread) {
        Conflict found = null;
        for (int start = first; ; ) {
            int end = Math.min(last, start | INDEX_MASK);
            int span = Span.of(start & INDEX_MASK, end & INDEX_MASK, writes);
            Conflict conflict = pageOf(start).accessSpan(span, word, thread);
            found = found != null ? found : conflict;
            if (end == last) {
                return found;
            }
            start = end + 1;
        }
    }

    @Override
    protected void dropped() {
        super.dropped();
        for (ArrayPage page : pages) {
            if (page != null) {
                page.dropped();
            }
        }
    }

    @DontInline
    private synchronized ArrayPage createPage(int number) {
        ArrayPage page = pages[number];
        if (page == null) {
            page = new ArrayPage(null, Math.min(SIZE, arrayLength - (number << SIZE_BITS)));
            UNSAFE.storeFence();
            pages[number] = page;
        }
        return page;
    }
}
