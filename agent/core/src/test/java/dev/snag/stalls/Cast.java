package dev.snag.stalls;

import dev.snag.core.deadlock.PresentStalls;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.hooks.FailureHooks;
import dev.snag.runtime.hooks.PartyHooks;
import dev.snag.runtime.hooks.TaskHooks;
import dev.snag.runtime.hooks.ThreadLife;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.Threads;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.function.Executable;

/** Real threads with no agent. They call the hooks that their code would have been given. They lie outside the core's packages, whose frames Snag drops from stacks. */
final class Cast implements AutoCloseable {
    private static final int SITE =
            Sites.add(new Site(new WovenClass(null, "Shop", null, Role.APPLICATION), "open", 1));

    private final Queue<Thread> threads = new ConcurrentLinkedQueue<>();
    private final Queue<ExecutorService> pools = new ConcurrentLinkedQueue<>();

    Thread start(String name, Executable work) {
        Thread thread = newThread(name, () -> {
            try {
                work.execute();
            } catch (InterruptedException over) {
                // The test has ended.
            } catch (Throwable failure) {
                FailureHooks.threadFailing(failure);
            }
        });
        thread.start();
        return thread;
    }

    ScheduledExecutorService pool(String name) {
        AtomicReference<ScheduledExecutorService> pool = new AtomicReference<>();
        pool.set(new ScheduledThreadPoolExecutor(
                1,
                worker -> newThread(name, () -> {
                    TaskHooks.workingFor(pool.get());
                    PartyHooks.workingFor(pool.get());
                    worker.run();
                })));
        pools.add(pool.get());
        return pool.get();
    }

    static void schedule(ScheduledExecutorService pool, Runnable task, long seconds) {
        PartyHooks.handing(pool, task);
        Future<?> unused = pool.schedule(task, seconds, TimeUnit.SECONDS);
    }

    static <T> T made(T object) {
        PartyHooks.calling(Threads.current(), SITE);
        PartyHooks.made(object);
        return object;
    }

    static void await(CountDownLatch latch) throws InterruptedException {
        PartyHooks.note(latch, PartyLog.Verb.AWAITED);
        latch.await();
    }

    static void join(Thread thread) throws InterruptedException {
        TaskHooks.awaiting(thread);
        thread.join();
    }

    static void acquire(Semaphore semaphore) throws InterruptedException {
        TaskHooks.awaiting(semaphore);
        semaphore.acquire();
        TaskHooks.awaiting(null);
        TaskHooks.permitsTaken(semaphore, 1);
    }

    static Semaphore usedAsLock() throws InterruptedException {
        Semaphore semaphore = new Semaphore(1);
        for (int i = 0; i < 3; i++) {
            acquire(semaphore);
            semaphore.release();
            TaskHooks.permitsGiven(semaphore, 1);
        }
        return semaphore;
    }

    static void sleep() throws InterruptedException {
        Thread.sleep(Long.MAX_VALUE);
    }

    /** Once every thread waits or has ended, the stalls among them, each as "waiters < victims". */
    List<String> stalls() {
        while (!areAllAtRest()) {
            LockSupport.parkNanos(100_000);
        }
        return PresentStalls.among(threads);
    }

    @Override
    public void close() {
        pools.forEach(ExecutorService::shutdownNow);
        for (Thread thread : threads) {
            thread.interrupt();
            while (thread.isAlive()) {
                LockSupport.parkNanos(100_000);
            }
        }
    }

    private Thread newThread(String name, Runnable work) {
        Thread thread = new Thread(
                () -> {
                    work.run();
                    PartyHooks.ending();
                    ThreadLife.ending(Threads.current());
                },
                name);
        thread.setDaemon(true);
        ThreadLife.starting(thread);
        PartyHooks.starting(thread);
        threads.add(thread);
        return thread;
    }

    /** No test wakes a thread that waits, so a thread that waits does so for good, unless it waits for a lock inside the JDK. */
    private boolean areAllAtRest() {
        List<Thread> started = List.copyOf(threads);
        return started.stream().allMatch(Cast::isAtRest) && started.size() == threads.size();
    }

    private static boolean isAtRest(Thread thread) {
        Thread.State state = thread.getState();
        Object blocker = LockSupport.getBlocker(thread);
        boolean waits = state == Thread.State.WAITING || state == Thread.State.TIMED_WAITING;
        return state == Thread.State.TERMINATED
                || (waits && !(blocker != null && blocker.getClass().getName().contains("ReentrantLock")));
    }
}
