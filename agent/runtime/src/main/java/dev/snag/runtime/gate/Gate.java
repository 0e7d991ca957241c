package dev.snag.runtime.gate;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;

/** The one question that every access asks. Each yes counts towards the allowance, and towards tiring the site. */
public final class Gate {
    /** How many checks lie between two samples of a thread's, on average. */
    static final int SAMPLED_EVERY = ThreadState.MOST_UNSAMPLED / 2;

    /** So that an abandoned stamp does not blind its thread for good. */
    private static final int MAX_OPTIMISTIC_READS = 1_000_000;

    /** A check that finds no memory costs full collections, so a loop must not try again with each element. */
    private static final int SKIPPED_WITHOUT_MEMORY = 100_000;

    /** An estimate from profiles of recording and analysing one. */
    private static final int CHECKS_PER_NEW_NESTING = 10;

    private Gate() {}

    /** Whether to check this access to a field, an array or a JDK object. */
    @ForceInline
    public static boolean admits(Site site, boolean writes, ThreadState thread) {
        return !Rest.includes(site) && !thread.muted && (--thread.unsampled >= 0 || examine(site, writes, thread));
    }

    /** Whether to record the place and the order of this acquisition of a lock. */
    @ForceInline
    public static boolean admitsLock(Site site, ThreadState thread) {
        if (Rest.includes(site)) {
            return false;
        }
        if (--thread.unsampled < 0 && !thread.unchecked && thread.optimisticReads == 0 && thread.starved == 0) {
            sample(site, thread);
        }
        return true;
    }

    /** A combination of locks is new, and so costs far more than the check that found it. */
    public static void chargeForNesting() {
        Rest.timetable.spend(CHECKS_PER_NEW_NESTING, Long.MAX_VALUE);
    }

    /** The part of the answer that the JIT folds. A hook asks it inline, and keeps all else out of the application's code. */
    @ForceInline
    public static boolean rests(Site site) {
        return Rest.includes(site);
    }

    /** For a thread whose accesses the garbage collector has ordered: it runs finalizers or cleaners. */
    public static void closeTo(ThreadState thread) {
        thread.unchecked = true;
        thread.unsampled = 0;
    }

    /** A check by this thread has found no memory. */
    public static void starve(ThreadState thread) {
        Limit.ACCESS_CHECK_FAILED.reached = true;
        thread.starved = SKIPPED_WITHOUT_MEMORY;
        thread.unsampled = 0;
    }

    /** Reads under an optimistic stamp are no races. */
    public static void setOptimistic(boolean optimistic, ThreadState thread) {
        if (optimistic) {
            thread.unsampled = 0;
        }
        thread.optimisticReads = optimistic ? MAX_OPTIMISTIC_READS : 0;
    }

    /** A thread that has accesses to leave out comes here with every one, and spends nothing. */
    @DontInline
    private static boolean examine(Site site, boolean writes, ThreadState thread) {
        if (thread.starved > 0) {
            thread.starved--;
            thread.unsampled = 0;
            return false;
        }
        if (!thread.unchecked && thread.optimisticReads == 0) {
            sample(site, thread);
            return true;
        }
        thread.unsampled = 0;
        if (thread.unchecked || writes) {
            return !thread.unchecked;
        }
        thread.optimisticReads--;
        return false;
    }

    @DontInline
    private static void sample(Site site, ThreadState thread) {
        try {
            long now = System.nanoTime();
            // The gaps are uneven, or a loop could have the same site sampled every time.
            thread.unsampled = (int) ((now * 0x9E3779B97F4A7C15L) >>> Integer.SIZE) & (ThreadState.MOST_UNSAMPLED - 1);
            if (!Mode.exact) {
                Rest.count(site, now - thread.sampledAt);
            }
            thread.sampledAt = now;
        } catch (VirtualMachineError noStackOrMemory) {
            // The site stays awake for a little longer.
        }
    }
}
