package dev.snag.core.explore;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Probabilistic concurrency testing (Burckhardt, Kothari, Musuvathi and Nagarakatte, ASPLOS 2010). Threads get random
 * priorities, the highest runs, and at a few random steps it drops below all others. A bug that needs d orderings among n
 * threads and k steps is hit with a probability of at least 1/(n k^(d-1)).
 *
 * <p>Only steps at which there is a choice are counted. A thread that spins or times out early drops too, or it would
 * run for ever.
 */
final class Priorities implements Strategy {
    private final SplittableRandom random;
    private final BitSet drops = new BitSet();
    private final List<Double> priorities = new ArrayList<>();
    private double lowest;
    private int choices;

    Priorities(long seed, int drops, int expectedChoices) {
        random = new SplittableRandom(seed);
        for (int i = 0; i < drops; i++) {
            this.drops.set(random.nextInt(Math.max(1, expectedChoices)));
        }
    }

    @Override
    public int choose(Choice choice) {
        while (priorities.size()
                < Math.max(choice.ready().length(), choice.timeouts().length())) {
            priorities.add(random.nextDouble());
        }
        if (choice.spinning() != NOBODY && choice.spinning() < priorities.size()) {
            drop(choice.spinning());
        }
        if (choice.ready().cardinality() + choice.timeouts().cardinality() > 1 && drops.get(choices++)) {
            drop(highest(choice));
        }
        int chosen = highest(choice);
        if (!choice.ready().get(chosen)) {
            drop(chosen);
        }
        return chosen;
    }

    private void drop(int thread) {
        priorities.set(thread, --lowest);
    }

    private int highest(Choice choice) {
        int best = NOBODY;
        for (int thread = 0; thread < priorities.size(); thread++) {
            if (choice.allows(thread) && (best == NOBODY || priorities.get(thread) > priorities.get(best))) {
                best = thread;
            }
        }
        return best;
    }
}
