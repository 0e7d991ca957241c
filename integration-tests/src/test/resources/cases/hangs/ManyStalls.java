// why: Threads wait in the middle of work for parties that cannot move, each in its own way, while a heartbeat runs on.
// options: stallSeconds=1
// hangs: yes
// expect: stall severity=note threads=swallowed-exception mentions=failToParse,IllegalArgumentException,task-failed
// expect: stall threads=early-return mentions=countdown,quitter
// expect: stall threads=failed-stage mentions=failToParse
// expect: stall threads=phaser-party mentions=failToParse,arrival
// expect: stall threads=short-barrier-0,short-barrier-1
// expect: stall threads=forgotten-future mentions=forgetter
// expect: stall threads=patient-get mentions=failToParse
// expect: stall threads=hand-off mentions=failToParse,room
// expect: stall threads=lock-left-with-worker mentions=leakLock,holder
// expect: stall threads=permit-left-with-worker mentions=leakPermit
// expect: stall threads=own-latch
// expect: stall threads=own-queue
// expect: stall threads=ping,pong
// expect: stall threads=outer-holder mentions=outer-wanter
// expect: stall threads=discarded-task
// expect: stall threads=dropped-at-shutdown
// expect: stall threads=grandparent mentions=failToParse,grandchild
// expect: stall threads=made-by-another mentions=failToParse
// expect: stall threads=starved-fork-join
// expect: stall threads=left-at-phaser mentions=early-leaver
// expect: stall threads=left-at-queue mentions=sated-consumer
// expect: stall threads=timer-died mentions=failToParse
// expect: stall threads=periodic-task-died mentions=failToParse
// expect: stall threads=subclassed-latch mentions=failToParse
// expect: stall threads=all-of mentions=failToParse

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.*;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

public class ManyStalls {
    interface Work {
        void run() throws Exception;
    }

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
        latches();
        barriers();
        futures();
        queuesAndLocks();
        monitors();
        partnersThatLeave();
        while (true) {
            Thread.sleep(100);
        }
    }

    static void latches() {
        start("swallowed-exception", () -> {
            ExecutorService pool = pool("parser");
            pool.submit(() -> {}).get();
            CountDownLatch done = new CountDownLatch(2);
            pool.submit(done::countDown);
            pool.submit(() -> {
                failToParse();
                done.countDown();
            });
            done.await();
        });
        start("early-return", () -> {
            CountDownLatch done = new CountDownLatch(1);
            start("quitter", () -> {});
            done.await();
        });
        start("failed-stage", () -> {
            CountDownLatch done = new CountDownLatch(1);
            CompletableFuture.runAsync(ManyStalls::failToParse, pool("stage")).thenRun(done::countDown);
            done.await();
        });
        start("grandparent", () -> {
            CountDownLatch done = new CountDownLatch(1);
            start("parent", () -> start("grandchild", ManyStalls::failToParse));
            done.await();
        });
        start("maker", () -> {
            CountDownLatch done = new CountDownLatch(1);
            start("sibling", ManyStalls::failToParse);
            start("made-by-another", done::await);
        });
        start("subclassed-latch", () -> {
            CountDownLatch done = new CountDownLatch(1) {};
            start("helper", ManyStalls::failToParse);
            done.await();
        });
        ExecutorService single = pool("own-latch");
        single.submit(() -> {
            CountDownLatch done = new CountDownLatch(1);
            single.execute(done::countDown);
            done.await();
            return null;
        });
        ForkJoinPool forks = new ForkJoinPool(1);
        forks.submit(() -> {
            Thread.currentThread().setName("starved-fork-join");
            CountDownLatch done = new CountDownLatch(1);
            ForkJoinTask.adapt(done::countDown).fork();
            done.await();
            return null;
        });
        start("timer-died", () -> {
            CountDownLatch done = new CountDownLatch(1);
            new Timer("timer").schedule(new TimerTask() {
                @Override
                public void run() {
                    failToParse();
                    done.countDown();
                }
            }, 10);
            done.await();
        });
        start("periodic-task-died", () -> {
            CountDownLatch ticks = new CountDownLatch(3);
            Executors.newScheduledThreadPool(1).scheduleAtFixedRate(() -> {
                ticks.countDown();
                failToParse();
            }, 0, 10, TimeUnit.MILLISECONDS);
            ticks.await();
        });
    }

    static void barriers() {
        start("phaser-party", () -> {
            Phaser phaser = new Phaser(2);
            start("phaser-quitter", () -> {
                phaser.arriveAndAwaitAdvance();
                failToParse();
            });
            phaser.arriveAndAwaitAdvance();
            phaser.arriveAndAwaitAdvance();
        });
        start("short-barrier-0", () -> {
            CyclicBarrier barrier = new CyclicBarrier(3);
            start("short-barrier-1", barrier::await);
            barrier.await();
        });
    }

    static void futures() {
        start("forgotten-future", () -> {
            CompletableFuture<String> reply = new CompletableFuture<>();
            pool("forgetter").execute(() -> {});
            reply.thenApply(String::length).join();
        });
        start("patient-get", () -> {
            CompletableFuture<String> reply = new CompletableFuture<>();
            start("replier", ManyStalls::failToParse);
            reply.get(1, TimeUnit.DAYS);
        });
        start("all-of", () -> {
            CompletableFuture<String> first = new CompletableFuture<>();
            CompletableFuture<String> second = new CompletableFuture<>();
            start("first-part", () -> first.complete(""));
            start("second-part", ManyStalls::failToParse);
            CompletableFuture.allOf(first, second).join();
        });
        start("discarded-task", () -> {
            ExecutorService pool = new ThreadPoolExecutor(
                    1, 1, 0, TimeUnit.SECONDS, new SynchronousQueue<>(), new ThreadPoolExecutor.DiscardPolicy());
            Semaphore gate = new Semaphore(0);
            pool.execute(gate::acquireUninterruptibly);
            Future<?> discarded = pool.submit(() -> {});
            gate.release();
            discarded.get();
        });
        start("dropped-at-shutdown", () -> {
            ExecutorService pool = pool("closing");
            pool.submit(() -> new Semaphore(0).tryAcquire(1, TimeUnit.MINUTES));
            Future<?> dropped = pool.submit(() -> {});
            pool.shutdownNow();
            dropped.get();
        });
    }

    static void queuesAndLocks() {
        start("hand-off", () -> {
            BlockingQueue<String> lines = new SynchronousQueue<>();
            start("taker", () -> {
                lines.take();
                failToParse();
            });
            lines.put("one");
            lines.put("two");
        });
        start("own-queue", () -> {
            BlockingQueue<String> links = new LinkedBlockingQueue<>(1);
            links.put("root");
            links.take();
            links.put("left");
            links.put("right");
        });
        start("lock-left-with-worker", () -> {
            Lock lock = new ReentrantLock();
            pool("lock-leaker").submit(() -> leakLock(lock)).get();
            lock.lock();
        });
        start("permit-left-with-worker", () -> {
            Semaphore permits = new Semaphore(1);
            for (int i = 0; i < 3; i++) {
                permits.acquire();
                permits.release();
            }
            pool("permit-leaker").submit(() -> leakPermit(permits)).get();
            permits.acquire();
        });
    }

    static void monitors() {
        Object ball = new Object();
        start("ping", () -> {
            synchronized (ball) {
                start("pong", () -> {
                    synchronized (ball) {
                        ball.notify();
                        ball.wait();
                        ball.wait();
                    }
                });
                ball.wait();
                ball.notify();
                ball.wait();
            }
        });
        Object outer = new Object();
        Object inner = new Object();
        start("outer-holder", () -> {
            synchronized (outer) {
                start("outer-wanter", () -> {
                    synchronized (outer) {
                        synchronized (inner) {
                            inner.notifyAll();
                        }
                    }
                });
                synchronized (inner) {
                    inner.wait();
                }
            }
        });
    }

    /** Their maker runs on, and is no reason to keep quiet. */
    static void partnersThatLeave() {
        Phaser phaser = new Phaser(2);
        start("early-leaver", phaser::arriveAndAwaitAdvance);
        start("left-at-phaser", () -> {
            phaser.arriveAndAwaitAdvance();
            phaser.arriveAndAwaitAdvance();
        });
        SynchronousQueue<Integer> queue = new SynchronousQueue<>();
        start("sated-consumer", queue::take);
        start("left-at-queue", () -> {
            queue.put(1);
            queue.put(2);
        });
    }

    static void leakLock(Lock lock) {
        lock.lock();
    }

    static void leakPermit(Semaphore permits) {
        permits.acquireUninterruptibly();
    }

    static void failToParse() {
        throw new IllegalArgumentException("secret");
    }

    static ExecutorService pool(String name) {
        return Executors.newFixedThreadPool(1, task -> new Thread(task, name));
    }

    static void start(String name, Work work) {
        new Thread(() -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }, name).start();
    }
}
