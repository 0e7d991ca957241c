import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * One stall for each thing that can be waited for, while {@code main} runs on. The stored ids depend on its names, and
 * on the order of its lambdas.
 */
public class Stalls {
    static final Lock LEFT_LOCK = new ReentrantLock();
    static final Semaphore LEFT_PERMIT = new Semaphore(1);
    static final Object BALL = new Object();

    interface Work {
        void run() throws Exception;
    }

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
        start(Stalls::awaitLatch);
        start(Stalls::awaitPhase);
        start(Stalls::awaitFuture);
        start(Stalls::awaitRoom);
        start(Stalls::awaitLock);
        start(Stalls::awaitPermit);
        start(Stalls::ping);
        start(() -> {
            CountDownLatch inLambda = new CountDownLatch(1);
            start(Stalls::fail);
            inLambda.await();
        });
        while (true) {
            Thread.sleep(100);
        }
    }

    static void awaitLatch() throws InterruptedException {
        CountDownLatch done = new CountDownLatch(1);
        start(Stalls::fail);
        done.await();
    }

    static void awaitPhase() {
        Phaser phaser = new Phaser(2);
        start(() -> {
            phaser.arriveAndAwaitAdvance();
            fail();
        });
        phaser.arriveAndAwaitAdvance();
        phaser.arriveAndAwaitAdvance();
    }

    static void awaitFuture() {
        CompletableFuture<String> reply = new CompletableFuture<>();
        start(Stalls::fail);
        reply.join();
    }

    static void awaitRoom() throws InterruptedException {
        BlockingQueue<String> lines = new ArrayBlockingQueue<>(1);
        start(() -> {
            lines.take();
            fail();
        });
        while (true) {
            lines.put("line");
        }
    }

    static void awaitLock() throws Exception {
        idleWorker().submit(LEFT_LOCK::lock).get();
        LEFT_LOCK.lock();
    }

    static void awaitPermit() throws Exception {
        for (int i = 0; i < 20; i++) {
            LEFT_PERMIT.acquire();
            LEFT_PERMIT.release();
        }
        idleWorker().submit(() -> LEFT_PERMIT.acquireUninterruptibly()).get();
        LEFT_PERMIT.acquire();
    }

    static void ping() throws InterruptedException {
        synchronized (BALL) {
            start(Stalls::pong);
            BALL.wait();
            BALL.notify();
            BALL.wait();
        }
    }

    static void pong() throws InterruptedException {
        synchronized (BALL) {
            BALL.notify();
            BALL.wait();
            BALL.wait();
        }
    }

    static ExecutorService idleWorker() {
        return Executors.newFixedThreadPool(1);
    }

    static void fail() {
        throw new IllegalArgumentException();
    }

    static void start(Work work) {
        new Thread(() -> {
            try {
                work.run();
            } catch (RuntimeException e) {
                throw e;
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        }).start();
    }
}
