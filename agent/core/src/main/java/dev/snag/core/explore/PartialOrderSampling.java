package dev.snag.core.explore;

import dev.snag.runtime.explore.Footprint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Partial-order sampling (Yuan, Yang and Gu, CAV 2018). Each thread's next step has a random priority, and the highest is
 * taken. The steps that conflict with it then draw again, and the rest keep theirs. So the chance of an order of
 * conflicting steps depends little on how many other steps and threads there are.
 *
 * <p>Unlike in the paper, a thread may keep its priority for a step with no known location, such as starting a thread.
 * Otherwise the first of many threads would nearly always be done before the last had been started.
 */
final class PartialOrderSampling implements Strategy {
    private static final int UNKNOWN = -1;

    /** One thread's next step. */
    private static final class Step {
        double priority;
        int location = UNKNOWN;
        boolean writes;
    }

    private final SplittableRandom random;
    private final boolean startsTogether;
    private final List<Step> steps = new ArrayList<>();
    private final BitSet read = new BitSet();
    private final BitSet written = new BitSet();
    private int latest = NOBODY;

    PartialOrderSampling(long seed) {
        random = new SplittableRandom(seed);
        startsTogether = random.nextBoolean();
    }

    @Override
    public int choose(Choice choice) {
        int threads = Math.max(choice.ready().length(), choice.timeouts().length());
        while (steps.size() < threads) {
            Step first = new Step();
            first.priority = random.nextDouble();
            steps.add(first);
        }
        if (startsTogether && choice.running() != NOBODY && steps.get(choice.running()).location == UNKNOWN) {
            latest = choice.running();
            return latest;
        }
        latest = NOBODY;
        for (int thread = 0; thread < threads; thread++) {
            if (choice.allows(thread)
                    && (latest == NOBODY || steps.get(thread).priority > steps.get(latest).priority)) {
                latest = thread;
            }
        }
        return latest;
    }

    @Override
    public void stepped(Footprint footprint) {
        read.clear();
        written.clear();
        for (int i = 0; i < footprint.size(); i++) {
            (footprint.how(i) == Footprint.WRITES ? written : read).set(footprint.location(i));
        }
        Step taken = steps.get(latest);
        if (taken.location != UNKNOWN) {
            (taken.writes ? written : read).set(taken.location);
        }
        for (Step step : steps) {
            if (step == taken || conflicts(step)) {
                step.priority = random.nextDouble();
            }
        }
    }

    @Override
    public void intends(int thread, int location, boolean writes) {
        if (thread < steps.size()) {
            steps.get(thread).location = location;
            steps.get(thread).writes = writes;
        }
    }

    private boolean conflicts(Step step) {
        return step.location != UNKNOWN && (written.get(step.location) || (step.writes && read.get(step.location)));
    }
}
