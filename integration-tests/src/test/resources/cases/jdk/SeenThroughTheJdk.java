// why: A thread that sees another's progress through a thread-safe method of the JDK comes after it.
// expect: none
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.io.PrintStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VolatileCallSite;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.channels.CompletionHandler;
import java.nio.channels.Pipe;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Scanner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.SubmissionPublisher;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

public class SeenThroughTheJdk {
    public static void main(String[] args) throws Throwable {
        SuppressedException.run();
        LockSeenFree.run();
        ThreadSeenQueued.run();
        WorkerOnTermination.run();
        CallSiteTarget.run();
        GroupEnumerated.run();
        CompletedTaskCount.run();
        PoolTerminatedHook.run();
        CancelledFuture.run();
        BarrierWaiters.run();
        PhaserArrivals.run();
        PublisherToSubscriber.run();
        AsynchronousFileWrite.run();
        SelectorWakeUp.run();
        PipedObjects.run();
        KeyAttachment.run();
        System.out.println("done");
    }

    static class SuppressedException {
        static int data;

        static void run() throws Throwable {
            Exception failure = new Exception();
            both(
                    () -> {
                        data = 1;
                        failure.addSuppressed(new IOException());
                    },
                    () -> {
                        until(() -> failure.getSuppressed().length > 0);
                        data++;
                    });
        }
    }

    static class LockSeenFree {
        static int data;

        static void run() throws Throwable {
            ReentrantLock lock = new ReentrantLock();
            CountDownLatch held = new CountDownLatch(1);
            both(
                    () -> {
                        lock.lock();
                        try {
                            held.countDown();
                            data = 1;
                        } finally {
                            lock.unlock();
                        }
                    },
                    () -> {
                        held.await();
                        until(() -> !lock.isLocked());
                        data++;
                    });
        }
    }

    static class ThreadSeenQueued {
        static int data;

        static void run() throws Throwable {
            ReentrantLock lock = new ReentrantLock();
            CountDownLatch held = new CountDownLatch(1);
            both(
                    () -> {
                        held.await();
                        data = 1;
                        lock.lock();
                        lock.unlock();
                    },
                    () -> {
                        lock.lock();
                        try {
                            held.countDown();
                            until(lock::hasQueuedThreads);
                            data++;
                        } finally {
                            lock.unlock();
                        }
                    });
        }
    }

    static class WorkerOnTermination {
        static int data;

        static void run() throws Throwable {
            ForkJoinPool pool = new ForkJoinPool(
                    1,
                    owner -> new ForkJoinWorkerThread(owner) {
                        @Override
                        protected void onTermination(Throwable failure) {
                            data = 1;
                        }
                    },
                    null,
                    false);
            CountDownLatch ran = new CountDownLatch(1);
            pool.execute(ran::countDown);
            ran.await();
            pool.shutdown();
            pool.awaitTermination(1, TimeUnit.MINUTES);
            data++;
        }
    }

    static class CallSiteTarget {
        static int data;

        static void run() throws Throwable {
            VolatileCallSite site = new VolatileCallSite(MethodHandles.constant(boolean.class, false));
            MethodHandle ready = site.dynamicInvoker();
            both(
                    () -> {
                        data = 1;
                        site.setTarget(MethodHandles.constant(boolean.class, true));
                    },
                    () -> {
                        until(() -> (boolean) ready.invokeExact());
                        data++;
                    });
        }
    }

    static class GroupEnumerated {
        static int data;

        static void run() throws Throwable {
            ThreadGroup group = new ThreadGroup("own");
            new Thread(group, () -> data = 1).start();
            until(() -> group.enumerate(new Thread[4]) == 0);
            data++;
        }
    }

    static class CompletedTaskCount {
        static int data;

        static void run() throws Throwable {
            ThreadPoolExecutor pool = (ThreadPoolExecutor) Executors.newFixedThreadPool(1);
            pool.execute(() -> data = 1);
            until(() -> pool.getCompletedTaskCount() == 1);
            data++;
            pool.shutdown();
        }
    }

    static class PoolTerminatedHook {
        static int data;

        static void run() throws Throwable {
            ThreadPoolExecutor pool = new ThreadPoolExecutor(2, 2, 0, TimeUnit.SECONDS, new LinkedBlockingQueue<>()) {
                @Override
                protected void terminated() {
                    data++;
                }
            };
            pool.execute(() -> data++);
            pool.execute(() -> {});
            pool.shutdown();
            pool.awaitTermination(1, TimeUnit.MINUTES);
            data++;
        }
    }

    static class CancelledFuture {
        static int data;

        static void run() throws Throwable {
            FutureTask<Void> task = new FutureTask<>(() -> null);
            both(
                    () -> {
                        data = 1;
                        task.cancel(false);
                    },
                    () -> {
                        until(task::isCancelled);
                        data++;
                    });
        }
    }

    static class BarrierWaiters {
        static int data;

        static void run() throws Throwable {
            CyclicBarrier barrier = new CyclicBarrier(2);
            both(
                    () -> {
                        data = 1;
                        barrier.await();
                    },
                    () -> {
                        until(() -> barrier.getNumberWaiting() == 1);
                        data++;
                        barrier.await();
                    });
        }
    }

    static class PhaserArrivals {
        static int data;

        static void run() throws Throwable {
            Phaser phaser = new Phaser(new Phaser(), 2);
            both(
                    () -> {
                        data = 1;
                        phaser.arrive();
                    },
                    () -> {
                        until(() -> phaser.getArrivedParties() == 1);
                        data++;
                    });
        }
    }

    static class PublisherToSubscriber {
        static int data;

        static void run() throws Throwable {
            CompletableFuture<Void> consumed;
            try (SubmissionPublisher<Integer> publisher = new SubmissionPublisher<>()) {
                consumed = publisher.consume(item -> data += item);
                data = 1;
                publisher.submit(1);
                publisher.submit(2);
            }
            consumed.get();
            data++;
        }
    }

    static class AsynchronousFileWrite {
        static int data;

        static void run() throws Throwable {
            Path file = Files.createTempFile("own", null);
            try (AsynchronousFileChannel channel =
                    AsynchronousFileChannel.open(file, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE)) {
                CompletableFuture<Integer> written = new CompletableFuture<>();
                data = 1;
                channel.write(ByteBuffer.allocate(1), 0, written, new CompletionHandler<>() {
                    @Override
                    public void completed(Integer count, CompletableFuture<Integer> future) {
                        future.complete(++data);
                    }

                    @Override
                    public void failed(Throwable failure, CompletableFuture<Integer> future) {
                        future.completeExceptionally(failure);
                    }
                });
                written.get();
                data++;
            }
        }
    }

    static class SelectorWakeUp {
        static int data;

        static void run() throws Throwable {
            try (Selector selector = Selector.open()) {
                both(
                        () -> {
                            data = 1;
                            selector.wakeup();
                        },
                        () -> {
                            selector.select();
                            data++;
                        });
            }
        }
    }

    static class PipedObjects {
        static int data;

        static void run() throws Throwable {
            PipedOutputStream out = new PipedOutputStream();
            BufferedInputStream in = new BufferedInputStream(new PipedInputStream(out));
            both(
                    () -> {
                        data = 1;
                        try (PrintStream printer = new PrintStream(out)) {
                            printer.println("x");
                        }
                    },
                    () -> {
                        try (Scanner lines = new Scanner(in, StandardCharsets.UTF_8)) {
                            lines.nextLine();
                        }
                        data++;
                    });
        }
    }

    static class KeyAttachment {
        static int data;

        static void run() throws Throwable {
            Pipe pipe = Pipe.open();
            try (Selector selector = Selector.open()) {
                SelectionKey key = pipe.source().configureBlocking(false).register(selector, 0);
                both(
                        () -> {
                            data = 1;
                            key.attach("ready");
                        },
                        () -> {
                            until(() -> key.attachment() != null);
                            data++;
                        });
            }
        }
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(
                () -> {
                    try {
                        action.run();
                    } catch (Throwable failure) {
                        failure.printStackTrace();
                        System.exit(1);
                    }
                },
                name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Throwable;
    }

    static void until(Check check) throws Throwable {
        while (!check.holds()) {
            Thread.sleep(1);
        }
    }

    interface Check {
        boolean holds() throws Throwable;
    }
}
