package dev.snag.runtime.explore;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.HashHint;
import dev.snag.runtime.util.Hashes;
import org.jspecify.annotations.Nullable;

/**
 * Makes time, random seeds, identity hashes, default names and the JDK's shared pools the same in every run of a schedule. Each hook
 * takes what the real source gave.
 */
public final class SourceHooks {
    private static final long NANOS_PER_MILLI = 1_000_000;

    /** Reading the clock takes time, or a loop that waits for it would never end. */
    private static final long READ_NANOS = 1_000;

    /** A thread that reads the clock this often without a switch is waiting for it, so it goes faster. */
    private static final int IMPATIENT_READS = 1_000;

    private static final int SEEDS = 1;
    private static final long SEED = Vm.offsetOf(Thread.class, "threadLocalRandomSeed");
    private static final long PROBE = Vm.offsetOf(Thread.class, "threadLocalRandomProbe");
    private static final long SECONDARY_SEED = Vm.offsetOf(Thread.class, "threadLocalRandomSecondarySeed");

    private SourceHooks() {}

    public static long nanoTime(long real) {
        Player player = reader();
        return player == null ? real : player.execution.originNanos + player.now;
    }

    public static long currentTimeMillis(long real) {
        Player player = reader();
        return player == null ? real : millisOf(player);
    }

    /** For {@code java.time}, which asks for the nanoseconds since a second of its choice. */
    public static long nanosSince(long second, long real) {
        Player player = real == -1 ? null : reader();
        return player == null ? real : (player.execution.originMillis - second * 1_000) * NANOS_PER_MILLI + player.now;
    }

    /** For the parts of a new {@code Random}'s seed. */
    public static long seed(long real) {
        Player player = Player.running(Threads.current());
        return player == null ? real : draw(player, SEEDS);
    }

    /** {@code ThreadLocalRandom} steps by the thread's id. */
    public static long threadId(long real) {
        Player player = Player.running(Threads.current());
        return player == null ? real : player.number;
    }

    /** For the default names of threads, which count from zero, and of pools, which count from one. */
    public static int numbered(int real, int first) {
        Player player = Player.running(Threads.current());
        return player == null ? real : first + player.execution.namesGiven[first]++;
    }

    /** After {@code ThreadLocalRandom} has seeded the present thread from its global counters. */
    public static void seeded() {
        Player player = Player.running(Threads.current());
        if (player != null) {
            seedRandom(player);
        }
    }

    public static @Nullable Object shared(@Nullable Object real) {
        ThreadState thread = Threads.current();
        Player player = Player.running(thread);
        if (real == null || player == null || !CallChain.isApplications(thread)) {
            return real;
        }
        thread.muted = true;
        try {
            return player.execution.supervisor.copyOf(real);
        } finally {
            thread.muted = false;
        }
    }

    /** Gives a new object the identity hash that it had last time, since hashes decide the order of a set. */
    public static void born(Object object, int number) {
        Player player = Player.running(Threads.current());
        if (player != null) {
            HashHint.assign(object, (int) (draw(player, ((StepSite) Sites.get(number)).key) >>> 33) | 1 << 30);
        }
    }

    static long millisOf(Player player) {
        return player.execution.originMillis + player.now / NANOS_PER_MILLI;
    }

    static void seedRandom(Player player) {
        long seed = Hashes.mix(Hashes.mix(SEEDS, player.number), SEEDS);
        Thread thread = player.thread.thread;
        UNSAFE.putLong(thread, SEED, seed);
        UNSAFE.putInt(thread, PROBE, (int) seed | 1 << 30);
        UNSAFE.putInt(thread, SECONDARY_SEED, (int) (seed >>> 32) | 1 << 30);
    }

    /** Each kind counts for itself, so that what the JDK makes once in a JVM does not shift the rest. */
    private static long draw(Player player, int kind) {
        int[] count = player.draws.get(kind);
        if (count == null) {
            count = new int[1];
            player.draws.put(kind, count);
        }
        return Hashes.mix(Hashes.mix(Hashes.mix(kind, player.number), count[0]++), SEEDS);
    }

    private static @Nullable Player reader() {
        Player player = Player.running(Threads.current());
        if (player != null) {
            // Through this location, no thread reads an earlier time than another has.
            player.touch(player.execution, Memory.CLOCK, Footprint.READS);
            player.now += ++player.clockReads > IMPATIENT_READS ? NANOS_PER_MILLI : READ_NANOS;
            player.touch(player.execution, Memory.CLOCK, Footprint.WRITES);
        }
        return player;
    }
}
