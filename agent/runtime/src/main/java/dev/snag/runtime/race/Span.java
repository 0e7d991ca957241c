package dev.snag.runtime.race;

/**
 * Evenly spaced elements of one page, and whether they are written, packed into an {@code int}: the first, the last, and
 * the step between them.
 */
final class Span {
    private static final int BITS = ArrayPage.SIZE_BITS;
    private static final int MASK = ArrayPage.INDEX_MASK;

    private Span() {}

    /** {@code last} is a whole number of steps after {@code first}. */
    static int of(int first, int last, int step, boolean writes) {
        return first | last << BITS | (first == last ? 1 : step) << (2 * BITS) | (writes ? Integer.MIN_VALUE : 0);
    }

    static int first(int span) {
        return span & MASK;
    }

    static int last(int span) {
        return (span >> BITS) & MASK;
    }

    static int step(int span) {
        return (span >> (2 * BITS)) & MASK;
    }

    static boolean writes(int span) {
        return span < 0;
    }

    /** Whether {@code outer} has every element of {@code inner}, and writes them if that does. */
    static boolean covers(int outer, int inner) {
        int step = step(outer);
        return first(outer) <= first(inner)
                && last(inner) <= last(outer)
                && (writes(outer) || !writes(inner))
                && isMultiple(first(inner) - first(outer), step)
                && (first(inner) == last(inner) || isMultiple(step(inner), step));
    }

    static boolean meet(int one, int other) {
        int from = Math.max(first(one), first(other));
        // The pattern that two steps make repeats after their product.
        int to = Math.min(Math.min(last(one), last(other)), from + step(one) * step(other));
        for (int i = from; i <= to; i++) {
            if (isMultiple(i - first(one), step(one)) && isMultiple(i - first(other), step(other))) {
                return true;
            }
        }
        return false;
    }

    /** The span of all their elements, or zero if no span has just those. */
    static int union(int one, int other) {
        int step = step(one);
        boolean joins = step == step(other)
                && writes(one) == writes(other)
                && first(one) <= last(other) + step
                && first(other) <= last(one) + step
                && isMultiple(first(one) - first(other), step);
        return joins ? of(Math.min(first(one), first(other)), Math.max(last(one), last(other)), step, writes(one)) : 0;
    }

    private static boolean isMultiple(int value, int step) {
        return (step & (step - 1)) == 0 ? (value & (step - 1)) == 0 : value % step == 0;
    }
}
