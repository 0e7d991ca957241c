package dev.snag.core.explore;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.ScheduledThread;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.IntFunction;

/**
 * Tries to keep one thread's operation from ever finishing. After each of its steps the others do whole operations: a fixed
 * few, or as many as it takes to overwrite something that the step has read.
 */
final class Starvation implements Strategy {
    /** The first of the threads that the first one starts. */
    static final int VICTIM = 1;

    private static final int MOST_OPERATIONS = 8;

    private final IntFunction<ScheduledThread> threads;
    private final boolean spoils;
    private final int operations;
    private final int rivalChoice;
    private final BitSet read = new BitSet();
    private int operationsLeft;
    private int latest;

    Starvation(IntFunction<ScheduledThread> threads, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        this.threads = threads;
        this.spoils = random.nextBoolean();
        this.operations = spoils ? MOST_OPERATIONS : 1 + random.nextInt(3);
        this.rivalChoice = random.nextInt(Execution.MAX_THREADS);
    }

    @Override
    public int choose(Choice choice) {
        latest = next(choice);
        return latest;
    }

    @Override
    public void stepped(Footprint footprint) {
        if (latest == VICTIM) {
            read.clear();
        }
        for (int i = 0; spoils && i < footprint.size(); i++) {
            boolean writes = footprint.how(i) == Footprint.WRITES;
            if (latest == VICTIM) {
                read.set(footprint.location(i), !writes);
            } else if (writes && read.get(footprint.location(i))) {
                operationsLeft = 0;
            }
        }
    }

    private int next(Choice choice) {
        int[] rivals = choice.ready().stream().filter(thread -> thread > VICTIM).toArray();
        if (choice.ready().get(0) || !choice.ready().get(VICTIM) || rivals.length == 0) {
            return choice.ready().nextSetBit(0);
        }
        int rival = rivals[rivalChoice % rivals.length];
        if (threads.apply(rival).operationStart >= 0 || operationsLeft-- > 0) {
            return rival;
        }
        operationsLeft = operations;
        return VICTIM;
    }
}
