// why: Every one of these waits is long, and looks like a stall from some side, but it is idleness or has a party that can move.
// options: stallSeconds=1
// expect: none

import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.*;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;

public class ManyLongWaits {
    static final long LONG_MILLIS = 3_500;
    static final Queue<Thread> STARTED = new ConcurrentLinkedQueue<>();

    interface Work {
        void run() throws Exception;
    }

    public static void main(String[] args) throws Exception {
        partiesThatCanMove();
        timers();
        idleness();
        handOvers();
        for (Thread each; (each = STARTED.poll()) != null; ) {
            each.join();
        }
        System.out.println("done");
    }

    static void partiesThatCanMove() {
        start("start-gate", () -> {
            CountDownLatch gate = new CountDownLatch(1);
            for (int i = 0; i < 3; i++) {
                start("runner", () -> {
                    start("warm-up", () -> {});
                    gate.await();
                });
            }
            Thread.sleep(LONG_MILLIS);
            gate.countDown();
        });
        start("one-failed-and-one-slow", () -> {
            CountDownLatch first = new CountDownLatch(1);
            ExecutorService pool = Executors.newFixedThreadPool(2);
            pool.submit(() -> Integer.parseInt("x"));
            pool.submit(later(first::countDown));
            first.await();
            pool.shutdown();
        });
        start("slow-grandchild", () -> {
            CountDownLatch done = new CountDownLatch(1);
            start("child", () -> start("grandchild", later(done::countDown)::call));
            done.await();
        });
        start("reads-input", () -> {
            Pipe pipe = Pipe.open();
            start("peer", later(() -> pipe.sink().write(ByteBuffer.allocate(1)))::call);
            CompletableFuture<Integer> reply = new CompletableFuture<>();
            start("reader", () -> reply.complete(pipe.source().read(ByteBuffer.allocate(1))));
            reply.join();
        });
        start("slow-consumer", () -> {
            BlockingQueue<String> queue = new ArrayBlockingQueue<>(1);
            start("consumer", () -> {
                queue.take();
                Thread.sleep(LONG_MILLIS);
                queue.take();
            });
            for (int i = 0; i < 3; i++) {
                queue.put("");
            }
        });
        start("slow-party", () -> {
            CyclicBarrier barrier = new CyclicBarrier(3);
            start("quick-party", barrier::await);
            start("late-party", later(barrier::await)::call);
            barrier.await();
        });
        start("slow-holder", () -> {
            Lock lock = new ReentrantLock();
            CountDownLatch done = new CountDownLatch(1);
            lock.lock();
            start("wanter", () -> {
                lock.lock();
                lock.unlock();
            });
            start("slow-helper", later(done::countDown)::call);
            done.await();
            lock.unlock();
        });
    }

    static void timers() {
        start("timed-wait", () -> {
            CountDownLatch never = new CountDownLatch(1);
            start("quitter", () -> {});
            never.await(LONG_MILLIS, TimeUnit.MILLISECONDS);
        });
        start("scheduled", () -> {
            ScheduledExecutorService timer = Executors.newScheduledThreadPool(3);
            CountDownLatch done = new CountDownLatch(1);
            timer.submit(() -> {});
            timer.schedule(done::countDown, LONG_MILLIS, TimeUnit.MILLISECONDS);
            done.await();
            timer.shutdown();
        });
        start("timer", () -> {
            Timer timer = new Timer(true);
            CountDownLatch done = new CountDownLatch(1);
            timer.schedule(new TimerTask() {
                @Override
                public void run() {
                    done.countDown();
                }
            }, LONG_MILLIS);
            done.await();
        });
        start("delayed-executor", () -> {
            CountDownLatch done = new CountDownLatch(1);
            start("quitter", () -> {});
            CompletableFuture.delayedExecutor(LONG_MILLIS, TimeUnit.MILLISECONDS).execute(done::countDown);
            done.await();
        });
        start("time-out-stage", () -> {
            CompletableFuture<String> reply = new CompletableFuture<>();
            start("quitter", () -> {});
            reply.thenApply(String::strip).completeOnTimeout("", LONG_MILLIS, TimeUnit.MILLISECONDS).join();
        });
        start("cancelled-by-timer", () -> {
            ExecutorService single = Executors.newSingleThreadExecutor();
            ScheduledExecutorService timer = Executors.newScheduledThreadPool(1);
            single.submit(() -> {
                Future<?> inner = single.submit(() -> {});
                timer.schedule(() -> inner.cancel(false), LONG_MILLIS, TimeUnit.MILLISECONDS);
                try {
                    return inner.get();
                } catch (CancellationException expected) {
                    return null;
                }
            }).get();
            single.shutdown();
            timer.shutdown();
        });
    }

    static void idleness() {
        start("idle-twins", () -> {
            List<String> jobs = new ArrayList<>();
            for (int i = 0; i < 2; i++) {
                start("twin", () -> {
                    synchronized (jobs) {
                        jobs.notifyAll();
                        while (jobs.isEmpty()) {
                            jobs.wait();
                        }
                    }
                });
            }
            Thread.sleep(LONG_MILLIS);
            synchronized (jobs) {
                jobs.add("stop");
                jobs.notifyAll();
            }
        });
        start("idle-pipeline", () -> {
            BlockingQueue<String> in = new LinkedBlockingQueue<>();
            BlockingQueue<String> out = new LinkedBlockingQueue<>();
            start("first-stage", () -> {
                out.put(in.take());
                out.put(in.take());
            });
            start("second-stage", () -> {
                out.take();
                out.take();
            });
            start("early-client", () -> in.put(""));
            Thread.sleep(LONG_MILLIS);
            in.put("");
        });
    }

    /** Those who end these waits were started before the latch or future was made, and got it in ways that leave no trace. */
    static void handOvers() {
        start("listener", () -> {
            Queue<CountDownLatch> listeners = new ConcurrentLinkedQueue<>();
            start("poller", later(() -> listeners.forEach(CountDownLatch::countDown))::call);
            CountDownLatch event = new CountDownLatch(1);
            listeners.add(event);
            event.await(2, TimeUnit.HOURS);
        });
        start("notified-server", () -> {
            List<CompletableFuture<String>> requests = new ArrayList<>();
            ExecutorService audit = Executors.newSingleThreadExecutor();
            Thread server = start("server", () -> {
                CompletableFuture<String> request;
                synchronized (requests) {
                    while (requests.isEmpty()) {
                        requests.wait();
                    }
                    request = requests.get(0);
                }
                Thread.sleep(LONG_MILLIS);
                request.complete("");
            });
            while (server.getState() != Thread.State.WAITING) {
                Thread.sleep(1);
            }
            CompletableFuture<String> reply = new CompletableFuture<>();
            audit.execute(() -> {});
            synchronized (requests) {
                requests.add(reply);
                requests.notifyAll();
            }
            reply.join();
            audit.shutdown();
        });
        start("unparked-server", () -> {
            Queue<CountDownLatch> requests = new ConcurrentLinkedQueue<>();
            ExecutorService audit = Executors.newSingleThreadExecutor();
            Thread server = start("server", () -> {
                while (requests.isEmpty()) {
                    LockSupport.park();
                }
                Thread.sleep(LONG_MILLIS);
                requests.remove().countDown();
            });
            CountDownLatch served = new CountDownLatch(1);
            audit.execute(() -> {});
            requests.add(served);
            LockSupport.unpark(server);
            served.await();
            audit.shutdown();
        });
    }

    static Callable<Void> later(Work work) {
        return () -> {
            Thread.sleep(LONG_MILLIS);
            work.run();
            return null;
        };
    }

    static Thread start(String name, Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (Exception e) {
                e.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        STARTED.add(thread);
        return thread;
    }
}
