package dev.snag.core.explore;

import dev.snag.runtime.explore.Footprint;
import java.util.BitSet;
import java.util.SplittableRandom;

/** Lets another strategy choose, except at a few random steps, where it wakes a waiting thread for no reason. */
final class Wakeups implements Strategy {
    private final Strategy inner;
    private final SplittableRandom random;
    private final BitSet moments = new BitSet();
    private int choices;
    private int chances;

    /** The moments are drawn from the steps at which a thread can be woken. */
    Wakeups(Strategy inner, long seed, int wakeups, int expectedChances) {
        this.inner = inner;
        this.random = new SplittableRandom(seed);
        for (int i = 0; i < wakeups; i++) {
            moments.set(random.nextInt(Math.max(1, expectedChances)));
        }
    }

    /** At how many steps more than one thread could have gone on. */
    int choices() {
        return choices;
    }

    /** At how many a thread could have been woken. */
    int chances() {
        return chances;
    }

    @Override
    public int choose(Choice choice) {
        choices += choice.ready().cardinality() + choice.timeouts().cardinality() > 1 ? 1 : 0;
        int chosen = inner.choose(choice);
        if (choice.wakeable().isEmpty() || !moments.get(chances++)) {
            return chosen;
        }
        int[] waiters = choice.wakeable().stream().toArray();
        return waiters[random.nextInt(waiters.length)];
    }

    @Override
    public void stepped(Footprint footprint) {
        inner.stepped(footprint);
    }

    @Override
    public void intends(int thread, int location, boolean writes) {
        inner.intends(thread, location, writes);
    }
}
