// why: Submitting a task orders like start, and getting its result like join. Nothing else about a pool does.
// expect: lock-order mentions=InvertsWhileTaskMayRun
// expect: lock-order mentions=TwoUnorderedTasks
// expect: lock-order mentions=RareTaskAfterThousands
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;

public class TasksOrderNestedLocks {
    public static void main(String[] args) throws Throwable {
        StageAfterStage.run();
        AllOfThenInvert.run();
        CompleteBeforeItIsUsed.run();
        InvokeAllThenInvert.run();
        TerminationThenInvert.run();
        ParallelStreamBetween.run();
        ThousandsOfRounds.run();
        TimerTaskAfter.run();
        OwnEventLoop.run();
        CompletionServiceThenInvert.run();
        InvertsWhileTaskMayRun.run();
        TwoUnorderedTasks.run();
        RareTaskAfterThousands.run();
        System.out.println("done");
    }

    static class StageAfterStage {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> CompletableFuture.runAsync(() -> nest(A, B), pool)
                    .thenRunAsync(() -> nest(B, A), pool)
                    .thenRunAsync(() -> nest(A, B))
                    .join());
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class AllOfThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                CompletableFuture<?> early = CompletableFuture.runAsync(() -> nest(A, B), pool);
                Thread.sleep(50);
                CompletableFuture.allOf(early, CompletableFuture.runAsync(() -> nest(A, B), pool))
                        .join();
                nest(B, A);
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class CompleteBeforeItIsUsed {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                CompletableFuture.completedFuture(1).thenCompose(one -> finished(pool)).join();
                nest(B, A);
                finished(pool).copy().join();
                nest(B, A);
                CompletableFuture.anyOf(finished(pool)).join();
                nest(B, A);
            });
        }

        /** It waits in a way that does not order nested locks. */
        static CompletableFuture<Integer> finished(ExecutorService pool) {
            Turn completed = new Turn();
            CompletableFuture<Integer> future = new CompletableFuture<>();
            pool.execute(() -> {
                future.complete(nest(A, B));
                completed.give();
            });
            completed.await();
            return future;
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class InvokeAllThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                Callable<Integer> task = () -> nest(A, B);
                pool.invokeAll(List.of(task, task, task));
                nest(B, A);
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class TerminationThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                pool.execute(() -> nest(A, B));
                pool.execute(() -> nest(A, B));
                pool.shutdown();
                pool.awaitTermination(1, TimeUnit.MINUTES);
                nest(B, A);
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class ParallelStreamBetween {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            IntStream.range(0, 64).parallel().forEach(Integer::signum);
            nest(B, A);
            IntStream.range(0, 2_000).parallel().forEach(i -> nest(A, B));
            nest(B, A);
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class ThousandsOfRounds {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                for (int i = 0; i < 3_000; i++) {
                    pool.submit(() -> nest(A, B)).get();
                    nest(B, A);
                }
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class TimerTaskAfter {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            Timer timer = new Timer(true);
            CountDownLatch ran = new CountDownLatch(1);
            nest(A, B);
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            nest(B, A);
                            ran.countDown();
                        }
                    },
                    1);
            ran.await();
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class OwnEventLoop {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            Loop loop = new Loop();
            loop.start();
            nest(A, B);
            FutureTask<Integer> task = new FutureTask<>(() -> nest(B, A));
            loop.execute(task);
            task.get();
            nest(A, B);
            loop.join();
        }

        static class Loop extends Thread implements Executor {
            final BlockingQueue<Runnable> queue = new LinkedBlockingQueue<>();

            @Override
            public void execute(Runnable task) {
                queue.add(task);
            }

            @Override
            public void run() {
                try {
                    queue.take().run();
                } catch (InterruptedException stopped) {
                    interrupt();
                }
            }
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class CompletionServiceThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                CompletionService<Integer> service = new ExecutorCompletionService<>(pool);
                service.submit(() -> nest(A, B));
                service.take().get();
                nest(B, A);
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class InvertsWhileTaskMayRun {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                Turn nested = new Turn();
                Future<?> task = pool.submit(() -> {
                    nest(A, B);
                    nested.give();
                });
                nested.await();
                nest(B, A);
                task.get();
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class TwoUnorderedTasks {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                Turn nested = new Turn();
                Turn finish = new Turn();
                Future<?> first = pool.submit(() -> {
                    nest(A, B);
                    nested.give();
                    finish.await();
                });
                nested.await();
                pool.submit(() -> nest(B, A)).get();
                finish.give();
                first.get();
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class RareTaskAfterThousands {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            warm(pool -> {
                for (int i = 0; i < 3_000; i++) {
                    pool.submit(() -> nest(A, B)).get();
                }
                Turn nested = new Turn();
                Turn finish = new Turn();
                Future<?> rare = pool.submit(() -> {
                    nest(B, A);
                    nested.give();
                    finish.await();
                });
                nested.await();
                pool.submit(() -> nest(A, B)).get();
                finish.give();
                rare.get();
            });
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    /** Lets one thread wait for another in plain mode, which orders nothing. */
    static final class Turn {
        private final AtomicBoolean given = new AtomicBoolean();

        void give() {
            given.setPlain(true);
        }

        void await() {
            while (!given.getPlain()) {
                LockSupport.parkNanos(100_000);
            }
        }
    }

    /** The workers are there already, as in any shared pool. */
    static void warm(Work work) throws Exception {
        ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(3);
        pool.prestartAllCoreThreads();
        work.on(pool);
        pool.shutdown();
    }

    interface Work {
        void on(ExecutorService pool) throws Exception;
    }
}
