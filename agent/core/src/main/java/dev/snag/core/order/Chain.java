package dev.snag.core.order;

import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One combination of held locks and a wanted one, and the times that threads have made it. */
final class Chain {
    private static final int ALWAYS_KEPT = 16;
    private static final int MAX_OCCURRENCES = 256;

    /** Compared by identity, modes and sites, but not by how the sites were reached. */
    static final class Key {
        private final long[] parts;

        private Key(long[] parts) {
            this.parts = parts;
        }

        static Key of(Nesting nesting) {
            List<Nesting.Taken> held = nesting.held();
            long[] parts = new long[2 * (held.size() + 1)];
            for (int i = 0; i <= held.size(); i++) {
                Nesting.Taken taken = i < held.size() ? held.get(i) : nesting.wanted();
                parts[2 * i] = taken.lock().id;
                parts[2 * i + 1] = 4L * taken.site().position() + (taken.visible() ? 2 : 0) + (taken.shared() ? 1 : 0);
            }
            return new Key(parts);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Key key && Arrays.equals(parts, key.parts);
        }

        @Override
        public int hashCode() {
            long hash = 0;
            for (long part : parts) {
                hash = Hashes.mix(hash, part);
            }
            return Long.hashCode(hash);
        }
    }

    final List<Nesting.Taken> held;
    final Nesting.Taken wanted;
    final List<Nesting> occurrences = new ArrayList<>(1);

    /** Some occurrences were dropped for later ones. */
    boolean thinned;

    /** Some were dropped for room, with none to stand for them. */
    boolean crowded;

    Chain(Nesting first) {
        held = first.held();
        wanted = first.wanted();
    }

    /**
     * Adds an occurrence, and passes on those that are no longer needed. Whatever happens in future and is unordered
     * with an occurrence is also unordered with any that comes after it, so the later one can stand for both in
     * a cycle of two. In a longer one it may be ordered after a third edge, which is why a few are always kept, and why
     * {@link CycleSearch} reports a limit where a dropped one might have served.
     */
    void add(Nesting occurrence, Consumer<Nesting> dropped) {
        for (Iterator<Nesting> each = occurrences.iterator(); each.hasNext(); ) {
            Nesting known = each.next();
            if (occurrences.size() >= ALWAYS_KEPT && known.precedes(occurrence)) {
                each.remove();
                thinned = true;
                dropped.accept(known);
            }
        }
        if (occurrences.size() == MAX_OCCURRENCES) {
            crowded = true;
            dropped.accept(occurrences.remove(0));
        }
        occurrences.add(occurrence);
    }

    /** Whether the code that last made it is gone. */
    boolean isUnloaded() {
        Nesting latest = occurrences.isEmpty() ? null : occurrences.get(occurrences.size() - 1);
        if (latest == null) {
            return false;
        }
        for (Nesting.Taken taken : latest.held()) {
            if (taken.site().owner.definer.isUnloaded()) {
                return true;
            }
        }
        return latest.wanted().site().owner.definer.isUnloaded();
    }
}
