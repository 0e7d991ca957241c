import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

import dev.snag.api.Exploration;
import dev.snag.api.IntendedRace;
import dev.snag.api.ScheduleFailure;
import dev.snag.api.Snag;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.Timer;
import java.util.TimerTask;
import java.util.Vector;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.StampedLock;
import java.util.stream.IntStream;

/**
 * Explores small programs, and prints one line for each whose result is not the expected one. A failure must replay, and
 * a program that passes must also pass an exhaustive search, which notices any step that does not repeat.
 */
public class Explored {
    static final VarHandle COUNT;
    static final ReentrantLock FRONT = new ReentrantLock();
    static final ReentrantLock BACK = new ReentrantLock();

    static {
        try {
            COUNT = MethodHandles.lookup().findVarHandle(Explored.class, "count", int.class);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    static List<String> only;
    static int checked;

    volatile int count;
    int plain;

    @IntendedRace("polled")
    boolean flag;

    @IntendedRace("a statistic")
    int roughCount;

    public static void main(String[] args) throws Exception {
        only = List.of(args);
        atomicity();
        waiting();
        time();
        pools();
        sources();
        limits();
        blame();
        System.out.println("checked " + checked);
    }

    static void atomicity() {
        fails("volatile increment", "exception", () -> twice(it -> it.count++, it -> it.count == 2));
        fails(
                "handle increment",
                "exception",
                () -> twice(it -> COUNT.setVolatile(it, (int) COUNT.getVolatile(it) + 1), it -> it.count == 2));
        passes("handle addition", () -> twice(it -> COUNT.getAndAdd(it, 1), it -> it.count == 2));
        fails("plain increment", "data-race", () -> twice(it -> it.plain++, it -> true));
        fails("intended race", "exception", () -> twice(it -> it.roughCount++, it -> it.roughCount == 2));
        fails("race on a map", "data-race", () -> {
            Map<Integer, Integer> map = new HashMap<>();
            together(() -> map.put(1, 1), () -> map.put(2, 2));
        });
        for (var kind : List.<java.util.function.Supplier<Map<Integer, Integer>>>of(
                ConcurrentHashMap::new, ConcurrentSkipListMap::new, Hashtable::new)) {
            String name = kind.get().getClass().getSimpleName();
            fails("check and act on " + name, "exception", () -> {
                Map<Integer, Integer> map = kind.get();
                Snag.Block count = () -> map.put(1, map.getOrDefault(1, 0) + 1);
                together(count, count);
                require(map.get(1) == 2);
            });
            passes("merge on " + name, () -> {
                Map<Integer, Integer> map = kind.get();
                Snag.Block count = () -> map.merge(1, 1, Integer::sum);
                together(count, count);
                require(map.get(1) == 2);
            });
        }
        passes("vector under its own lock", () -> {
            Vector<Integer> vector = new Vector<>();
            AtomicInteger next = new AtomicInteger();
            together(() -> vector.add(-1), () -> {
                synchronized (vector) {
                    vector.add(next.incrementAndGet());
                    vector.add(next.incrementAndGet());
                }
            });
            require(vector.indexOf(2) == vector.indexOf(1) + 1);
        });
        fails("vectors compared both ways", "deadlock", () -> {
            Vector<Integer> one = new Vector<>(List.of(1));
            Vector<Integer> other = new Vector<>(List.of(1));
            together(() -> one.equals(other), () -> other.equals(one));
        });
        fails("buffers appended both ways", "deadlock", () -> {
            StringBuffer one = new StringBuffer("a");
            StringBuffer other = new StringBuffer("b");
            together(() -> one.append(other), () -> other.append(one));
        });
        fails(
                "locks that outlive the schedule",
                "deadlock",
                () -> together(() -> nest(FRONT, BACK), () -> nest(BACK, FRONT)));
        passes("the same locks afterwards", () -> together(() -> nest(FRONT, BACK), () -> nest(FRONT, BACK)));
        fails("a try that fails", "exception", () -> {
            ReentrantLock lock = new ReentrantLock();
            together(() -> nest(lock, lock), () -> {
                require(lock.tryLock());
                lock.unlock();
            });
        });
        passes("printing with a callback", () -> {
            Explored shared = new Explored();
            java.io.PrintStream out = new java.io.PrintStream(java.io.OutputStream.nullOutputStream());
            Object shown = new Object() {
                @Override
                public String toString() {
                    return "" + shared.count + shared.count;
                }
            };
            together(() -> out.printf("%s", shown), () -> out.printf("%s", shown));
        });
    }

    static void waiting() {
        fails("lost notification", "asleep", () -> {
            Object monitor = new Object();
            AtomicBoolean ready = new AtomicBoolean();
            together(
                    () -> {
                        if (!ready.get()) {
                            synchronized (monitor) {
                                monitor.wait();
                            }
                        }
                    },
                    () -> {
                        ready.set(true);
                        synchronized (monitor) {
                            monitor.notifyAll();
                        }
                    });
        });
        passes("guarded wait", () -> {
            Explored shared = new Explored();
            Snag.Block waiter = () -> {
                synchronized (shared) {
                    while (shared.plain == 0) {
                        shared.wait();
                    }
                }
            };
            together(waiter, waiter, () -> {
                synchronized (shared) {
                    shared.plain = 1;
                    shared.notifyAll();
                }
            });
        });
        passes("method references", () -> {
            Explored shared = new Explored();
            Runnable wake = shared::notifyAll;
            java.util.function.LongSupplier clock = System::nanoTime;
            long before = clock.getAsLong();
            together(
                    () -> {
                        synchronized (shared) {
                            while (shared.plain == 0) {
                                shared.wait();
                            }
                        }
                    },
                    () -> {
                        Thread.sleep(HOURS.toMillis(1));
                        synchronized (shared) {
                            shared.plain = 1;
                            wake.run();
                        }
                    });
            require(clock.getAsLong() - before >= HOURS.toNanos(1));
        });
        passes("joining a thread that locks itself", () -> {
            Explored shared = new Explored();
            Thread worker = start(() -> {
                synchronized (Thread.currentThread()) {
                    shared.count++;
                }
            });
            together(() -> worker.join(1_000), worker::join, () -> {
                synchronized (worker) {
                    shared.count++;
                }
            });
        });
        passes("spin on a volatile", () -> {
            Explored shared = new Explored();
            together(
                    () -> {
                        while (shared.count == 0) {}
                    },
                    () -> shared.count = 1);
        });
        passes("spin on a plain field", () -> {
            Explored shared = new Explored();
            together(
                    () -> {
                        while (!shared.flag) {}
                    },
                    () -> shared.flag = true);
        });
        passes("poll under a monitor", () -> {
            Explored shared = new Explored();
            together(
                    () -> {
                        while (shared.read() == 0) {
                            Thread.sleep(10);
                        }
                    },
                    () -> shared.write(1));
        });
        for (var wait : Map.<String, Snag.Block>of(
                        "park",
                                () -> {
                                    while (!Thread.interrupted()) {
                                        LockSupport.park();
                                    }
                                    throw new InterruptedException();
                                },
                        "take", () -> new LinkedBlockingQueue<>().take(),
                        "wait", () -> new Explored().waitForEver(),
                        "join", () -> Thread.currentThread().join(),
                        "sleep",
                                () -> {
                                    while (true) {
                                        Thread.sleep(1_000);
                                    }
                                })
                .entrySet()) {
            passes("interrupt of " + wait.getKey(), () -> {
                Explored shared = new Explored();
                Thread waiter = start(() -> {
                    try {
                        wait.getValue().run();
                    } catch (InterruptedException expected) {
                        require(shared.plain == 1 && !Thread.currentThread().isInterrupted());
                        shared.plain = 2;
                    }
                });
                shared.plain = 1;
                waiter.interrupt();
                waiter.join();
                require(shared.plain == 2);
            });
        }
        passes("wait for a state", () -> {
            Semaphore gate = new Semaphore(0);
            Thread waiter = start(gate::acquire);
            while (waiter.getState() != Thread.State.WAITING) {
                Thread.yield();
            }
            require(gate.hasQueuedThreads());
            gate.release();
            while (waiter.isAlive()) {
                Thread.onSpinWait();
            }
        });
        for (var kind : List.<java.util.function.Supplier<BlockingQueue<Integer>>>of(
                () -> new ArrayBlockingQueue<>(1), SynchronousQueue::new, LinkedTransferQueue::new)) {
            passes("hand-off by " + kind.get().getClass().getSimpleName(), () -> {
                BlockingQueue<Integer> queue = kind.get();
                together(
                        () -> {
                            queue.put(1);
                            queue.put(2);
                        },
                        () -> require(queue.take() == 1 && queue.take() == 2));
            });
        }
        passes("barriers", () -> {
            CyclicBarrier barrier = new CyclicBarrier(2);
            Phaser phaser = new Phaser(2);
            Exchanger<Integer> exchanger = new Exchanger<>();
            Snag.Block party = () -> {
                barrier.await();
                phaser.arriveAndAwaitAdvance();
                exchanger.exchange(1);
            };
            together(party, party);
        });
        passes("stamps and adders", () -> {
            StampedLock lock = new StampedLock();
            LongAdder adder = new LongAdder();
            Explored shared = new Explored();
            Snag.Block writer = () -> {
                long stamp = lock.writeLock();
                shared.plain++;
                lock.unlockWrite(stamp);
                adder.increment();
            };
            together(writer, writer);
            require(shared.plain == 2 && adder.sum() == 2);
        });
    }

    static void time() {
        Snag.Block patient = () -> {
            CountDownLatch done = new CountDownLatch(1);
            Thread worker = start(() -> {
                Thread.sleep(50);
                done.countDown();
            });
            require(done.await(1, SECONDS));
            worker.join(1_000);
            require(!worker.isAlive());
        };
        passes("no time-out while another can run", patient);
        expect("early time-out", "exception", Exploration.random().earlyTimeouts(), patient);
        passes("an hour passes", () -> {
            long before = System.nanoTime();
            Instant then = Instant.now();
            require(!new CountDownLatch(1).await(1, HOURS));
            start(() -> Thread.sleep(HOURS.toMillis(1))).join();
            require(Duration.ofNanos(System.nanoTime() - before).toMinutes() == 120);
            require(Duration.between(then, Instant.now()).toMinutes() == 120);
        });
        passes("busy wait for the clock", () -> {
            long end = System.currentTimeMillis() + 5_000;
            while (System.currentTimeMillis() < end) {}
        });
        passes("timers", () -> {
            ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
            List<Integer> order = new ArrayList<>();
            AtomicBoolean done = new AtomicBoolean();
            timer.schedule(() -> done.set(order.add(2)), 2, SECONDS);
            timer.schedule(() -> order.add(1), 1, SECONDS);
            while (!done.get()) {
                Thread.sleep(500);
            }
            timer.shutdown();
            require(order.equals(List.of(1, 2)));
        });
        passes("old timer", () -> {
            Timer timer = new Timer();
            CountDownLatch rung = new CountDownLatch(1);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            rung.countDown();
                        }
                    },
                    60_000);
            rung.await();
            timer.cancel();
        });
    }

    static void pools() {
        passes("fixed pool", () -> require(sumOn(Executors.newFixedThreadPool(2), true) == 3));
        passes("cached pool", () -> require(sumOn(Executors.newCachedThreadPool(), true) == 3));
        passes("work-stealing pool", () -> require(sumOn(Executors.newWorkStealingPool(2), true) == 3));
        fails("lost update in a pool", "exception", () -> require(sumOn(Executors.newFixedThreadPool(2), false) == 3));
        fails(
                "pool left running",
                "asleep",
                () -> Executors.newFixedThreadPool(1).execute(() -> {}));
        fails("starved pool", "deadlock", () -> {
            ExecutorService pool = Executors.newSingleThreadExecutor();
            pool.submit(() -> pool.submit(() -> 1).get()).get();
        });
        passes("common pool", () -> {
            require(IntStream.range(0, 8).parallel().sum() == 28);
            require(CompletableFuture.supplyAsync(() -> 1)
                            .thenCombine(CompletableFuture.supplyAsync(() -> 2), Integer::sum)
                            .join()
                    == 3);
        });
        passes(
                "future that times out",
                () -> require(new CompletableFuture<Integer>()
                                .completeOnTimeout(7, 10, SECONDS)
                                .join()
                        == 7));
        fails("lost update in futures", "exception", () -> {
            Explored shared = new Explored();
            CompletableFuture<Void> other = CompletableFuture.runAsync(() -> shared.count++);
            shared.count++;
            other.join();
            require(shared.count == 2);
        });
        if (Runtime.version().feature() >= 21) {
            passes("virtual threads", () -> require(sumOn(virtualThreads(), true) == 3));
            fails("lost update in virtual threads", "exception", () -> require(sumOn(virtualThreads(), false) == 3));
        }
    }

    static void sources() {
        Set<String> seen = new HashSet<>();
        passes("the same chance every time", () -> {
            seen.add(new Random().nextInt() + " " + ThreadLocalRandom.current().nextInt() + " " + Math.random() + " "
                    + new Object().hashCode() + " " + new Explored().hashCode() + " " + new Thread().getName() + " "
                    + Executors.defaultThreadFactory().newThread(() -> {}).getName());
            require(seen.size() == 1);
        });
        fails("exit", "exit", () -> System.exit(3));
        passes("clean exit beside a thread that runs on", () -> {
            start(() -> new Explored().waitForEver());
            System.exit(0);
        });
        passes("daemon that catches everything", () -> {
            Thread daemon = new Thread(() -> {
                for (int i = 0; i < 20; i++) {
                    try {
                        new Semaphore(0).acquire();
                    } catch (Throwable ignored) {
                        // It tries again.
                    }
                }
            });
            daemon.setDaemon(true);
            daemon.start();
        });
    }

    static void limits() {
        expect("spin for good", "has not ended after", Exploration.random().maxSteps(5_000), () -> {
            Explored shared = new Explored();
            while (shared.count == 0) {}
        });
        ExecutorService outside = Executors.newSingleThreadExecutor();
        CompletableFuture.runAsync(() -> {}, outside).join();
        expect(
                "pool from outside",
                "outside the scheduler's control",
                Exploration.random(),
                () -> outside.submit(() -> {
                            MILLISECONDS.sleep(20);
                            return 1;
                        })
                        .get());
        outside.shutdown();
        AtomicInteger runs = new AtomicInteger();
        expect("steps that do not repeat", "different steps", Exploration.exhaustive(1), () -> {
            Explored shared = new Explored();
            int steps = runs.incrementAndGet();
            IntStream.range(0, steps).forEach(i -> shared.count = i);
            together(() -> shared.count = 1, () -> shared.count = 2);
        });
    }

    static void blame() {
        List<dev.snag.api.Finding> found = Snag.findingsOf(() -> expect(
                "race in a block", "data-race", Exploration.random(), () -> twice(it -> it.plain++, it -> true)));
        if (found.size() != 1) {
            System.out.println("the block is blamed for " + found);
        }
    }

    synchronized int read() {
        return plain;
    }

    synchronized void write(int value) {
        plain = value;
    }

    synchronized void waitForEver() throws InterruptedException {
        while (true) {
            wait();
        }
    }

    static ExecutorService virtualThreads() throws ReflectiveOperationException {
        return (ExecutorService)
                Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
    }

    static int sumOn(ExecutorService pool, boolean atomically) throws Exception {
        AtomicInteger sum = new AtomicInteger();
        Runnable add = atomically ? sum::incrementAndGet : () -> sum.set(sum.get() + 1);
        for (Future<?> future : List.of(pool.submit(add), pool.submit(add), pool.submit(add))) {
            future.get();
        }
        pool.shutdown();
        require(pool.awaitTermination(1, SECONDS));
        return sum.get();
    }

    static void nest(ReentrantLock outer, ReentrantLock inner) {
        outer.lock();
        try {
            inner.lock();
            inner.unlock();
        } finally {
            outer.unlock();
        }
    }

    static void twice(java.util.function.Consumer<Explored> action, java.util.function.Predicate<Explored> result)
            throws InterruptedException {
        Explored shared = new Explored();
        together(() -> action.accept(shared), () -> action.accept(shared));
        require(result.test(shared));
    }

    static void together(Snag.Block... blocks) throws InterruptedException {
        List<Thread> threads = new ArrayList<>();
        for (Snag.Block block : blocks) {
            threads.add(start(block));
        }
        for (Thread thread : threads) {
            thread.join();
        }
    }

    static Thread start(Snag.Block block) {
        Thread thread = new Thread(() -> {
            try {
                block.run();
            } catch (RuntimeException | Error unchecked) {
                throw unchecked;
            } catch (Throwable checked) {
                throw new IllegalStateException(checked);
            }
        });
        thread.start();
        return thread;
    }

    static void require(boolean holds) {
        if (!holds) {
            throw new AssertionError("it does not hold");
        }
    }

    static void passes(String name, Snag.Block block) {
        expect(name, "passes", Exploration.random().schedules(40), block);
        expect(name, "passes", Exploration.exhaustive(1).schedules(60), block);
    }

    static void fails(String name, String kind, Snag.Block block) {
        expect(name, kind, Exploration.random(), block);
        expect(name, kind, Exploration.exhaustive(2), block);
    }

    static void expect(String name, String expected, Exploration exploration, Snag.Block block) {
        if (!only.isEmpty() && !only.contains(name)) {
            return;
        }
        checked++;
        try {
            exploration.run(block);
            if (!expected.equals("passes")) {
                System.out.println(name + ": passes");
            }
        } catch (IllegalStateException gaveUp) {
            if (!gaveUp.getMessage().contains(expected)) {
                System.out.println(name + ": " + gaveUp.getMessage());
            }
        } catch (ScheduleFailure failure) {
            if (!failure.kind().equals(expected)) {
                System.out.println(name + ": " + failure.getMessage());
            } else if (!replays(failure, block)) {
                System.out.println(name + ": does not replay: " + failure.getMessage());
            }
        }
    }

    static boolean replays(ScheduleFailure failure, Snag.Block block) {
        try {
            Exploration.replay(failure.token()).run(block);
            return false;
        } catch (ScheduleFailure again) {
            return again.kind().equals(failure.kind()) && again.token().equals(failure.token());
        } catch (IllegalStateException strayed) {
            return false;
        }
    }
}
