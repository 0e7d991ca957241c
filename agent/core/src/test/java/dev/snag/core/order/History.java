package dev.snag.core.order;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.Lineage;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadRecords;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Simulated threads' nestings. Beside the real lineage it keeps, for each, the plain set of those before it. */
final class History {
    /** A simulated thread. */
    final class Actor {
        private final ThreadRecord record = ThreadRecords.withId(++threads);
        private final BitSet past = new BitSet();
        private Lineage lineage = Lineage.NONE;
        private int stretch;

        Actor start() {
            Actor child = new Actor();
            child.lineage = closeStretch();
            child.past.or(past);
            return child;
        }

        void join(Actor ended) {
            lineage = closeStretch().merge(ended.closeStretch());
            past.or(ended.past);
        }

        void nest(List<Nesting.Taken> held, Nesting.Taken wanted) {
            // The place numbers the nesting. The graph does not compare it.
            int number = nestings.size();
            Nesting.Taken numbered = new Nesting.Taken(wanted.lock(), wanted.shared(), true, wanted.site(), number);
            nestings.add(new Nesting(record, stretch, lineage, held, numbered, Trace.UNKNOWN, null));
            past.set(number);
            pasts.add((BitSet) past.clone());
        }

        private Lineage closeStretch() {
            lineage = lineage.with(record.id, stretch++);
            return lineage;
        }
    }

    final List<Nesting> nestings = new ArrayList<>();

    private final List<BitSet> pasts = new ArrayList<>();
    private long threads;

    Actor mainThread() {
        return new Actor();
    }

    static int numberOf(Nesting nesting) {
        return nesting.wanted().place();
    }

    /** Whether one thread made both, or start and join put one before the other. */
    boolean areOrdered(Nesting one, Nesting other) {
        return pasts.get(numberOf(one)).get(numberOf(other))
                || pasts.get(numberOf(other)).get(numberOf(one));
    }
}
