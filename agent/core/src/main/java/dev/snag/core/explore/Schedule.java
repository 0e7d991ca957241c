package dev.snag.core.explore;

import static java.util.Objects.requireNonNull;

import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The order of one run's steps. */
record Schedule(List<Turn> turns, int preemptions) {
    static final int CHECK_BITS = 14;

    /**
     * Steps that one thread takes in a row.
     *
     * @param until how many it has taken in all by the end
     * @param check a digest of their switch points, which tells whether the code is still the same
     * @param spurious whether it begins with a wake-up for no reason
     */
    record Turn(int thread, int until, int check, boolean spurious) {}

    static int digest(int check, ScheduledThread next) {
        return (int) (Hashes.mix(Hashes.mix(check, next.point()), 0) >>> (Long.SIZE - CHECK_BITS));
    }

    boolean isSimplerThan(Schedule other) {
        return preemptions != other.preemptions ? preemptions < other.preemptions : turns.size() < other.turns.size();
    }

    /** Collects a schedule as it happens. */
    static final class Builder {
        private final List<Turn> turns = new ArrayList<>();
        private int preemptions;
        private int thread = Strategy.NOBODY;
        private int until;
        private int check;
        private boolean spurious;

        private int turnsBeforeMark;
        private int preemptionsAtMark;
        private @Nullable Turn turnAtMark;

        void add(ScheduledThread chosen, boolean preempts, boolean wakesSpuriously) {
            if (chosen.number != thread || wakesSpuriously) {
                endTurn();
                spurious = wakesSpuriously;
            }
            preemptions += preempts ? 1 : 0;
            thread = chosen.number;
            until = chosen.steps;
            check = digest(check, chosen);
        }

        /** Remembers how far it has come. */
        void mark() {
            turnsBeforeMark = turns.size();
            preemptionsAtMark = preemptions;
            turnAtMark = new Turn(thread, until, check, spurious);
        }

        Schedule build() {
            endTurn();
            return new Schedule(List.copyOf(turns), preemptions);
        }

        Schedule buildUpToMark() {
            List<Turn> marked = new ArrayList<>(turns.subList(0, turnsBeforeMark));
            marked.add(requireNonNull(turnAtMark));
            return new Schedule(List.copyOf(marked), preemptionsAtMark);
        }

        private void endTurn() {
            if (thread != Strategy.NOBODY) {
                turns.add(new Turn(thread, until, check, spurious));
            }
            thread = Strategy.NOBODY;
            check = 0;
        }
    }
}
