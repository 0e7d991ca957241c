package dev.snag.check.internal.model;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence that grows at its newest end and shrinks at either. It is the newest {@code size} links of a
 * shared list, so every change takes constant space.
 *
 * <p>The hash is the polynomial in which the newest element has the lowest power. It is kept up to date at both ends
 * by arithmetic modulo 2^64, where an odd base has an inverse.
 */
final class Chain {
    static final Chain EMPTY = new Chain(null, 0, 0, 1);

    private static final long BASE = 0x9E37_79B9_7F4A_7C15L;
    private static final long INVERSE = BigInteger.valueOf(BASE)
            .modInverse(BigInteger.ONE.shiftLeft(Long.SIZE))
            .longValue();

    /** It compares by identity, since a record's methods would recurse down the whole list. */
    private static final class Link {
        final @Nullable Object element;
        final @Nullable Link older;

        Link(@Nullable Object element, @Nullable Link older) {
            this.element = element;
            this.older = older;
        }
    }

    private final @Nullable Link newest;
    private final int size;
    private final long hash;

    /** The base to the power of the size. */
    private final long power;

    private Chain(@Nullable Link newest, int size, long hash, long power) {
        this.newest = size == 0 ? null : newest;
        this.size = size;
        this.hash = hash;
        this.power = power;
    }

    int size() {
        return size;
    }

    Chain with(@Nullable Object element) {
        return new Chain(new Link(element, newest), size + 1, hash * BASE + Objects.hashCode(element), power * BASE);
    }

    /** Null if it is empty. */
    @Nullable
    Object newest() {
        return newest == null ? null : newest.element;
    }

    /** Null if it is empty. */
    @Nullable
    Object oldest() {
        Link link = newest;
        for (int i = 1; link != null && i < size; i++) {
            link = link.older;
        }
        return link == null ? null : link.element;
    }

    Chain withoutNewest() {
        return newest == null
                ? this
                : new Chain(
                        newest.older, size - 1, (hash - Objects.hashCode(newest.element)) * INVERSE, power * INVERSE);
    }

    Chain withoutOldest() {
        long lower = power * INVERSE;
        return newest == null ? this : new Chain(newest, size - 1, hash - Objects.hashCode(oldest()) * lower, lower);
    }

    /** At most {@code limit} elements, from the newest on. */
    List<@Nullable Object> newestFirst(int limit) {
        List<@Nullable Object> elements = new ArrayList<>();
        for (Link link = newest; link != null && elements.size() < Math.min(size, limit); link = link.older) {
            elements.add(link.element);
        }
        return elements;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        if (!(other instanceof Chain chain) || size != chain.size || hash != chain.hash) {
            return false;
        }
        Link mine = newest;
        Link theirs = chain.newest;
        for (int i = 0; i < size && mine != theirs && mine != null && theirs != null; i++) {
            if (!Objects.equals(mine.element, theirs.element)) {
                return false;
            }
            mine = mine.older;
            theirs = theirs.older;
        }
        return true;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(hash) + size;
    }
}
