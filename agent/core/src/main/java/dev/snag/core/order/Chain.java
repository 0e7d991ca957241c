package dev.snag.core.order;

import dev.snag.runtime.lock.Nesting;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** One combination of held locks and a wanted one, and the times that threads have made it. */
final class Chain {
    private static final int ALWAYS_KEPT = 16;
    private static final int MAX_OCCURRENCES = 256;

    /** Compared by identity, modes and sites, but not by how the sites were reached. */
    record Key(List<Long> parts) {
        static Key of(Nesting nesting) {
            List<Long> parts = new ArrayList<>();
            for (Nesting.Taken taken : Stream.concat(nesting.held().stream(), Stream.of(nesting.wanted()))
                    .toList()) {
                parts.add(taken.lock().id);
                parts.add(4L * taken.site().position() + (taken.visible() ? 2 : 0) + (taken.shared() ? 1 : 0));
            }
            return new Key(parts);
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
        return latest != null
                && Stream.concat(latest.held().stream(), Stream.of(latest.wanted()))
                        .anyMatch(taken -> taken.site().owner.definer.isUnloaded());
    }
}
