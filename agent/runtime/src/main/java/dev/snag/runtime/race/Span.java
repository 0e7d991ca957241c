package dev.snag.runtime.race;

/** Neighbouring elements of one page, and whether they are written, packed into an {@code int}. */
final class Span {
    private static final int BITS = ArrayPage.SIZE_BITS;
    private static final int MASK = ArrayPage.INDEX_MASK;

    /** So that no span is zero. */
    private static final int PRESENT = 1 << (2 * BITS);

    private Span() {}

    static int of(int first, int last, boolean writes) {
        return first | last << BITS | PRESENT | (writes ? Integer.MIN_VALUE : 0);
    }

    static int first(int span) {
        return span & MASK;
    }

    static int last(int span) {
        return (span >> BITS) & MASK;
    }

    static boolean writes(int span) {
        return span < 0;
    }

    /** Whether {@code outer} has every element of {@code inner}, and writes them if that does. */
    static boolean covers(int outer, int inner) {
        return first(outer) <= first(inner) && last(inner) <= last(outer) && (writes(outer) || !writes(inner));
    }

    static boolean meet(int one, int other) {
        return first(one) <= last(other) && first(other) <= last(one);
    }

    /** The span of all their elements, or zero if no span has just those. */
    static int union(int one, int other) {
        boolean joins = writes(one) == writes(other) && first(one) <= last(other) + 1 && first(other) <= last(one) + 1;
        return joins ? of(Math.min(first(one), first(other)), Math.max(last(one), last(other)), writes(one)) : 0;
    }
}
