package dev.snag.check.internal.model;

import dev.snag.check.internal.search.Weighty;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * An immutable map in which a change copies only a path: a binary trie over the keys' hashes, with small maps as leaves.
 * Its shape depends on its keys alone, so equal tables can be compared node by node.
 */
final class Table implements Weighty {
    static final Table EMPTY = new Table(Collections.emptyMap());

    private static final int MAX_LEAF = 8;

    private final Map<@Nullable Object, @Nullable Object> leaf;

    /** Empty in a leaf. */
    private final List<Table> halves;

    private final int size;
    private final int hash;

    private Table(Map<@Nullable Object, @Nullable Object> leaf) {
        this.leaf = leaf;
        this.halves = List.of();
        this.size = leaf.size();
        int sum = 0;
        for (Map.Entry<@Nullable Object, @Nullable Object> entry : leaf.entrySet()) {
            sum += spread(spread(Objects.hashCode(entry.getKey())) + Objects.hashCode(entry.getValue()));
        }
        this.hash = sum;
    }

    private Table(Table low, Table high) {
        this.leaf = Collections.emptyMap();
        this.halves = List.of(low, high);
        this.size = low.size + high.size;
        this.hash = low.hash + high.hash;
    }

    int size() {
        return size;
    }

    boolean contains(@Nullable Object key) {
        return leafFor(key).containsKey(key);
    }

    @Nullable
    Object get(@Nullable Object key) {
        return leafFor(key).get(key);
    }

    Table with(@Nullable Object key, @Nullable Object value) {
        return edited(key, 0, entries -> entries.put(key, value));
    }

    Table without(@Nullable Object key) {
        return edited(key, 0, entries -> entries.remove(key));
    }

    Map<@Nullable Object, @Nullable Object> toMap() {
        Map<@Nullable Object, @Nullable Object> all = new HashMap<>(leaf);
        halves.forEach(half -> all.putAll(half.toMap()));
        return all;
    }

    @Override
    public long bytes() {
        long text = leaf.values().stream()
                .mapToLong(value -> value instanceof String string ? string.length() : 0)
                .sum();
        return text
                + 200
                + 48L * Math.min(size, MAX_LEAF)
                + 64L * (Integer.SIZE - Integer.numberOfLeadingZeros(size / MAX_LEAF));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other == this
                || (other instanceof Table table
                        && hash == table.hash
                        && leaf.equals(table.leaf)
                        && halves.equals(table.halves));
    }

    @Override
    public int hashCode() {
        return hash;
    }

    private Map<@Nullable Object, @Nullable Object> leafFor(@Nullable Object key) {
        Table node = this;
        for (int depth = 0; !node.halves.isEmpty(); depth++) {
            node = node.halves.get(halfOf(key, depth));
        }
        return node.leaf;
    }

    private Table edited(@Nullable Object key, int depth, Consumer<Map<@Nullable Object, @Nullable Object>> edit) {
        if (halves.isEmpty()) {
            Map<@Nullable Object, @Nullable Object> copy = new HashMap<>(leaf);
            edit.accept(copy);
            return of(copy, depth);
        }
        Table branch = halfOf(key, depth) == 0
                ? new Table(halves.get(0).edited(key, depth + 1, edit), halves.get(1))
                : new Table(halves.get(0), halves.get(1).edited(key, depth + 1, edit));
        return branch.size > MAX_LEAF ? branch : new Table(branch.toMap());
    }

    private static Table of(Map<@Nullable Object, @Nullable Object> entries, int depth) {
        if (entries.size() <= MAX_LEAF || depth == Integer.SIZE) {
            return new Table(entries);
        }
        List<Map<@Nullable Object, @Nullable Object>> split = List.of(new HashMap<>(), new HashMap<>());
        entries.forEach((key, value) -> split.get(halfOf(key, depth)).put(key, value));
        return new Table(of(split.get(0), depth + 1), of(split.get(1), depth + 1));
    }

    private static int halfOf(@Nullable Object key, int depth) {
        return (spread(Objects.hashCode(key)) >>> depth) & 1;
    }

    private static int spread(int hash) {
        int product = hash * 0x9E37_79B9;
        return product ^ (product >>> 15);
    }
}
