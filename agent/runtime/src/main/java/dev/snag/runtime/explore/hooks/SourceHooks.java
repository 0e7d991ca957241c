package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.CallChain;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.Memory;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Seeds;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.explore.Trait;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.IdentityHashes;
import java.util.concurrent.ThreadPoolExecutor;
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

    private SourceHooks() {}

    public static long nanoTime(long real) {
        ScheduledThread scheduled = reader();
        return scheduled == null ? real : scheduled.execution.originNanos + scheduled.now;
    }

    public static long currentTimeMillis(long real) {
        ScheduledThread scheduled = reader();
        return scheduled == null ? real : millisOf(scheduled);
    }

    /** For {@code java.time}, which asks for the nanoseconds since a second of its choice. */
    public static long nanosSince(long second, long real) {
        ScheduledThread scheduled = real == -1 ? null : reader();
        return scheduled == null
                ? real
                : (scheduled.execution.originMillis - second * 1_000) * NANOS_PER_MILLI + scheduled.now;
    }

    /** For the parts of a new {@code Random}'s seed. */
    public static long seed(long real) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        return scheduled == null ? real : Seeds.draw(scheduled, Seeds.SEEDS);
    }

    /** {@code ThreadLocalRandom} steps by the thread's id. */
    public static long threadId(long real) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        return scheduled == null ? real : scheduled.number;
    }

    /** For the default names of threads, which count from zero, and of pools, which count from one. */
    public static int numbered(int real, int first) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        return scheduled == null ? real : first + scheduled.execution.namesGiven[first]++;
    }

    /** After {@code ThreadLocalRandom} has seeded the present thread from its global counters. */
    public static void seeded() {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled != null) {
            Seeds.seedRandom(scheduled);
        }
    }

    public static @Nullable Object shared(@Nullable Object real) {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (real == null || scheduled == null || !CallChain.isApplications(thread)) {
            return real;
        }
        return new Muting<Object>() {
            @Override
            protected Object work() {
                return scheduled.execution.supervisor.copyOf(real);
            }
        }.on(thread);
    }

    /** For the receiver of each of a thread pool's public methods. */
    public static @Nullable Object pool(Object real) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled == null
                || scheduled.abandoned
                || !scheduled.execution.rules.has(Trait.OWN_POOLS)
                || scheduled.execution.ownPools.contains(real)) {
            return real;
        }
        Object copy = shared(real);
        if (copy != real) {
            scheduled.execution.ownPools.add(copy);
        }
        return copy;
    }

    /** Gives a new object the identity hash that it had last time, since hashes decide the order of a set. */
    public static void born(Object object, int number) {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled != null) {
            IdentityHashes.assign(
                    object, (int) (Seeds.draw(scheduled, ((StepSite) Sites.get(number)).key) >>> 33) | 1 << 30);
            if (object instanceof ThreadPoolExecutor && !scheduled.abandoned) {
                scheduled.execution.ownPools.add(object);
            }
        }
    }

    static long millisOf(ScheduledThread scheduled) {
        return scheduled.execution.originMillis + scheduled.now / NANOS_PER_MILLI;
    }

    private static @Nullable ScheduledThread reader() {
        ScheduledThread scheduled = ScheduledThread.running(Threads.current());
        if (scheduled != null) {
            // Through this location, no thread reads an earlier time than another has.
            scheduled.touch(scheduled.execution, Memory.CLOCK, Footprint.READS);
            scheduled.now += ++scheduled.clockReads > IMPATIENT_READS ? NANOS_PER_MILLI : READ_NANOS;
            scheduled.touch(scheduled.execution, Memory.CLOCK, Footprint.WRITES);
        }
        return scheduled;
    }
}
