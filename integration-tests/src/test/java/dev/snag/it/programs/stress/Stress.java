package dev.snag.it.programs.stress;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

/** Runs all workloads at once for the given number of seconds, and checks that none lost a round. */
public final class Stress {
    private static final int THREADS_OF_EACH_KIND = 3;

    private Stress() {}

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
        });
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(Long.parseLong(args[0]));
        Map<Workload, LongAdder> rounds = new LinkedHashMap<>();
        List<Thread> threads = new ArrayList<>();
        for (Workload workload : workloads()) {
            LongAdder done = new LongAdder();
            rounds.put(workload, done);
            for (ThreadFactory factory : factories()) {
                for (int i = 0; i < THREADS_OF_EACH_KIND; i++) {
                    Thread thread = factory.newThread(() -> repeat(workload, end, done));
                    thread.setName(workload.getClass().getSimpleName() + "-" + threads.size());
                    threads.add(thread);
                }
            }
        }
        threads.forEach(Thread::start);
        for (Thread thread : threads) {
            thread.join();
        }
        rounds.forEach((workload, done) -> check(workload, done.sum()));
        System.out.println("done");
    }

    private static List<Workload> workloads() {
        return List.of(
                new NestedMonitors(),
                new SynchronizedMethods(),
                new NestedLocks(),
                new ReadersAndWriters(true),
                new ReadersAndWriters(false),
                new Stamps(),
                new WaitAndNotify(),
                new AwaitAndSignal(),
                new Semaphores(),
                new Joins(),
                new Futures(),
                new ClassInitialization(),
                new BackOff());
    }

    /** Virtual threads are reached by reflection, because this compiles for JDK 17. */
    private static List<ThreadFactory> factories() throws ReflectiveOperationException {
        if (Runtime.version().feature() < 21) {
            return List.of(Thread::new);
        }
        Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
        Object virtual =
                Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
        return List.of(Thread::new, (ThreadFactory) virtual);
    }

    // Nothing preempts a virtual thread, so one that never yielded would starve the other workloads.
    @SuppressWarnings("ThreadPriorityCheck")
    private static void repeat(Workload workload, long end, LongAdder done) {
        try {
            do {
                workload.round();
                done.increment();
                Thread.yield();
            } while (System.nanoTime() - end < 0);
        } catch (Exception e) {
            throw new IllegalStateException(e);
        }
    }

    private static void check(Workload workload, long rounds) {
        String name = workload.getClass().getSimpleName();
        if (workload.counted() != rounds) {
            throw new AssertionError(name + " counted " + workload.counted() + " of " + rounds + " rounds");
        }
        System.out.println(name + ": " + rounds + " rounds");
    }
}
