package dev.snag.core.deadlock;

import dev.snag.console.SnagMXBean;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.thread.ThreadState;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Estimates how long threads wait for each lock from what the watchdog sees at its looks, which costs the threads nothing. */
final class ContentionSamples {
    private static final int MAX_LOCKS = 1_000;
    private static final int MOST_CONTENDED = 20;

    /** Asking the JVM about a thread is slow, so beyond this many in one look their waits go uncounted. */
    private static final int MAX_QUESTIONS = 64;

    /** After a long pause, such as a suspended machine, one sample must not stand for all of it. */
    private static final long LONGEST_SAMPLE_MILLIS = 1_000;

    private final Map<String, SnagMXBean.Contention> byName = new HashMap<>();
    private long lastNanos = System.nanoTime();

    void take(List<ThreadState> threads, LockNames names, JvmInsights jvm) {
        long now = System.nanoTime();
        long millis = Math.min(TimeUnit.NANOSECONDS.toMillis(now - lastNanos), LONGEST_SAMPLE_MILLIS);
        lastNanos = now;
        int questions = 0;
        for (ThreadState thread : threads) {
            Thread.State state = thread.thread.getState();
            Hold top = HeldLocks.of(thread).get(thread.locks.size() - 1);
            ThreadView.Held wanted = top == null || top.status() == Hold.Status.HELD ? null : ThreadView.Held.of(top);
            if (wanted != null && state != Thread.State.RUNNABLE) {
                count(wanted.name(names), millis);
            } else if (state == Thread.State.BLOCKED && !thread.record.virtual && questions++ < MAX_QUESTIONS) {
                JvmInsights.Contention entry = jvm.contentionOf(thread.thread);
                if (entry != null) {
                    count(LockNames.simpleName(entry.className()), millis);
                }
            }
        }
    }

    List<SnagMXBean.Contention> mostContended() {
        return byName.values().stream()
                .sorted(Comparator.comparingLong(SnagMXBean.Contention::waitedMillis)
                        .reversed())
                .limit(MOST_CONTENDED)
                .toList();
    }

    private void count(String lock, long millis) {
        SnagMXBean.Contention known = byName.getOrDefault(lock, new SnagMXBean.Contention(lock, 0, 0));
        if (known.samples() > 0 || byName.size() < MAX_LOCKS) {
            byName.put(lock, new SnagMXBean.Contention(lock, known.samples() + 1, known.waitedMillis() + millis));
        }
    }
}
