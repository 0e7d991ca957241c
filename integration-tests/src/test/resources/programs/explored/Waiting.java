package explored;

import static explored.Expectations.fails;
import static explored.Expectations.passes;
import static explored.Steps.require;
import static explored.Steps.start;
import static explored.Steps.together;
import static java.util.concurrent.TimeUnit.HOURS;

import dev.snag.api.Snag;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.LongAdder;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.StampedLock;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/** Every way to wait for another thread. */
final class Waiting {
    static void explore() {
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
            Shared shared = new Shared();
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
            Shared shared = new Shared();
            Runnable wake = shared::notifyAll;
            LongSupplier clock = System::nanoTime;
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
            Shared shared = new Shared();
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
            Shared shared = new Shared();
            together(
                    () -> {
                        while (shared.count == 0) {}
                    },
                    () -> shared.count = 1);
        });
        passes("spin on a plain field", () -> {
            Shared shared = new Shared();
            together(
                    () -> {
                        while (!shared.flag) {}
                    },
                    () -> shared.flag = true);
        });
        passes("poll under a monitor", () -> {
            Shared shared = new Shared();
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
                        "wait", () -> new Shared().waitForEver(),
                        "join", () -> Thread.currentThread().join(),
                        "sleep",
                                () -> {
                                    while (true) {
                                        Thread.sleep(1_000);
                                    }
                                })
                .entrySet()) {
            passes("interrupt of " + wait.getKey(), () -> {
                Shared shared = new Shared();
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
        for (var kind : List.<Supplier<BlockingQueue<Integer>>>of(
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
            Shared shared = new Shared();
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
}
