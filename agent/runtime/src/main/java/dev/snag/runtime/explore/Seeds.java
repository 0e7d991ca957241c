package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.util.Hashes;

/** Gives each scheduled thread the same random numbers in every run. */
public final class Seeds {
    /** The kind of draw that seeds a generator. */
    public static final int SEEDS = 1;

    private static final long SEED = Vm.offsetOf(Thread.class, "threadLocalRandomSeed");
    private static final long PROBE = Vm.offsetOf(Thread.class, "threadLocalRandomProbe");
    private static final long SECONDARY_SEED = Vm.offsetOf(Thread.class, "threadLocalRandomSecondarySeed");

    private Seeds() {}

    public static void seedRandom(ScheduledThread scheduled) {
        long seed = Hashes.mix(Hashes.mix(SEEDS, scheduled.number), SEEDS);
        Thread thread = scheduled.thread.thread;
        UNSAFE.putLong(thread, SEED, seed);
        UNSAFE.putInt(thread, PROBE, (int) seed | 1 << 30);
        UNSAFE.putInt(thread, SECONDARY_SEED, (int) (seed >>> 32) | 1 << 30);
    }

    /** Each kind counts for itself, so that what the JDK makes once in a JVM does not shift the rest. */
    public static long draw(ScheduledThread scheduled, int kind) {
        int[] count = scheduled.draws.get(kind);
        if (count == null) {
            count = new int[1];
            scheduled.draws.put(kind, count);
        }
        return Hashes.mix(Hashes.mix(Hashes.mix(kind, scheduled.number), count[0]++), SEEDS);
    }
}
