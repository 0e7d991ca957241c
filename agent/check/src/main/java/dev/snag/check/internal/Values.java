package dev.snag.check.internal;

import dev.snag.check.Outcome;
import java.lang.reflect.Array;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** When two arguments or results are the same. */
public final class Values {
    /** The deepest nesting of collections, in memory and in files. */
    public static final int MAX_DEPTH = 64;

    private Values() {}

    /** Whether a recorded outcome agrees with the model's. */
    public static boolean agree(Outcome recorded, Outcome expected) {
        if (recorded instanceof Outcome.Returned got && expected instanceof Outcome.Returned wanted) {
            return same(got.value(), wanted.value());
        }
        return recorded instanceof Outcome.Unknown || expected instanceof Outcome.Unknown || recorded.equals(expected);
    }

    public static boolean same(@Nullable Object first, @Nullable Object second) {
        Object one = canonical(first);
        Object other = canonical(second);
        if (one instanceof Collection<?> these
                && other instanceof Collection<?> those
                && (one instanceof Set || other instanceof Set)) {
            return these.size() == those.size() && new HashSet<>(these).equals(new HashSet<>(those));
        }
        return Objects.equals(one, other);
    }

    /** A copy in which whole numbers are {@code Long}s, and arrays and all collections but sets are lists. */
    public static @Nullable Object canonical(@Nullable Object value) {
        return canonical(value, 0);
    }

    private static @Nullable Object canonical(@Nullable Object value, int depth) {
        if (value == null || value instanceof Long || value instanceof String || value instanceof Boolean) {
            return value;
        }
        if (value instanceof Integer
                || value instanceof Short
                || value instanceof Byte
                || (value instanceof BigInteger big && big.bitLength() < Long.SIZE)) {
            return ((Number) value).longValue();
        }
        if (depth > MAX_DEPTH) {
            throw new IllegalArgumentException(
                    "a value is nested more than " + MAX_DEPTH + " deep, or contains itself");
        }
        if (value instanceof Collection<?> elements) {
            Collection<@Nullable Object> copy = value instanceof Set ? new LinkedHashSet<>() : new ArrayList<>();
            elements.forEach(element -> copy.add(canonical(element, depth + 1)));
            return copy;
        }
        if (value instanceof Map<?, ?> entries) {
            Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
            entries.forEach((key, element) -> copy.put(canonical(key, depth + 1), canonical(element, depth + 1)));
            return copy;
        }
        if (value.getClass().isArray()) {
            List<@Nullable Object> copy = new ArrayList<>();
            for (int i = 0; i < Array.getLength(value); i++) {
                copy.add(canonical(Array.get(value, i), depth + 1));
            }
            return copy;
        }
        return value;
    }
}
