import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;

/**
 * One deadlock for each way in which an id is made, and a livelock. {@code main} returns, so that no thread which can
 * move has started a waiter. The stored ids depend on its names, and on the order of its lambdas.
 */
public class Deadlocks {
    static final Object LEFT = new Object();
    static final Object RIGHT = new Object();
    static final Object UP = new Object();
    static final Object DOWN = new Object();
    static final Object JOINED = new Object();
    static final Object NEEDED = new Object();
    static final Object MAILBOX = new Object();
    static final Object DESK = new Object();
    static final Lock SPOON = new ReentrantLock();
    static final Lock FORK = new ReentrantLock();
    static final Lock LEAKED_LOCK = new ReentrantLock();
    static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();
    static final StampedLock STAMPS = new StampedLock();
    static final StampedLock LEAKED_STAMP = new StampedLock();
    static final Semaphore PERMIT = new Semaphore(1);
    static final Semaphore LEAKED_PERMIT = new Semaphore(1);
    static final Phaser INITIALISING = new Phaser(2);

    static class Hen {
        static {
            INITIALISING.arriveAndAwaitAdvance();
            Egg.touch();
        }

        static void touch() {}
    }

    static class Egg {
        static {
            INITIALISING.arriveAndAwaitAdvance();
            Hen.touch();
        }

        static void touch() {}
    }

    interface Work {
        void run() throws Exception;
    }

    public static void main(String[] args) throws Exception {
        Thread.setDefaultUncaughtExceptionHandler((thread, failure) -> {});
        Phaser step = new Phaser(2);
        start(() -> backOff(SPOON, FORK, step));
        start(() -> backOff(FORK, SPOON, step));

        Phaser holding = new Phaser(2);
        start(() -> cross(LEFT, holding, RIGHT));
        start(() -> cross(RIGHT, holding, LEFT));
        Phaser inLambdas = new Phaser(2);
        start(() -> {
            synchronized (UP) {
                inLambdas.arriveAndAwaitAdvance();
                synchronized (DOWN) {
                    Thread.onSpinWait();
                }
            }
        });
        start(() -> {
            synchronized (DOWN) {
                inLambdas.arriveAndAwaitAdvance();
                synchronized (UP) {
                    Thread.onSpinWait();
                }
            }
        });
        start(() -> upgrade(TABLE));
        // The second deadlock in the same code gets a number after its id.
        start(() -> upgrade(new ReentrantReadWriteLock()));
        start(() -> upgrade(new ReentrantReadWriteLock()));
        start(Hen::touch);
        start(Egg::touch);
        start(Deadlocks::joinUnderLock);
        start(Deadlocks::getUnderLock);
        start(Deadlocks::waitUnderLock);
        start(Deadlocks::stampTwice);
        start(Deadlocks::takeSecondPermit);
        ExecutorService pool = Executors.newFixedThreadPool(1, task -> new Thread(task, "worker"));
        pool.submit(() -> CompletableFuture.runAsync(() -> {}, pool).join());

        useAsLock(LEAKED_PERMIT);
        dieAfter(LEAKED_LOCK::lock);
        dieAfter(LEAKED_STAMP::writeLock);
        dieAfter(LEAKED_PERMIT::acquireUninterruptibly);
        start(Deadlocks::wantLeakedLock);
        start(Deadlocks::wantLeakedStamp);
        start(Deadlocks::wantLeakedPermit);
    }

    static void cross(Object outer, Phaser holding, Object inner) {
        synchronized (outer) {
            holding.arriveAndAwaitAdvance();
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    static void upgrade(ReentrantReadWriteLock table) {
        table.readLock().lock();
        table.writeLock().lock();
    }

    static void joinUnderLock() throws InterruptedException {
        synchronized (JOINED) {
            Thread joined = new Thread(() -> enter(JOINED), "joined");
            joined.start();
            joined.join();
        }
    }

    static void getUnderLock() {
        synchronized (NEEDED) {
            CompletableFuture.runAsync(() -> enter(NEEDED), task -> start(task::run)).join();
        }
    }

    static void waitUnderLock() throws InterruptedException {
        synchronized (MAILBOX) {
            synchronized (DESK) {
                start(Deadlocks::notifyAndEnter);
                while (true) {
                    MAILBOX.wait();
                }
            }
        }
    }

    static void notifyAndEnter() {
        synchronized (MAILBOX) {
            MAILBOX.notifyAll();
            enter(DESK);
        }
    }

    static void enter(Object monitor) {
        synchronized (monitor) {
            Thread.onSpinWait();
        }
    }

    static void stampTwice() {
        STAMPS.writeLock();
        STAMPS.writeLock();
    }

    static void takeSecondPermit() {
        useAsLock(PERMIT);
        PERMIT.acquireUninterruptibly();
        PERMIT.acquireUninterruptibly();
    }

    static void wantLeakedLock() {
        LEAKED_LOCK.lock();
    }

    static void wantLeakedStamp() {
        LEAKED_STAMP.readLock();
    }

    static void wantLeakedPermit() {
        LEAKED_PERMIT.acquireUninterruptibly();
    }

    static void useAsLock(Semaphore permit) {
        for (int i = 0; i < 20; i++) {
            permit.acquireUninterruptibly();
            permit.release();
        }
    }

    static void dieAfter(Work taking) throws InterruptedException {
        start(() -> {
            taking.run();
            throw new IllegalStateException();
        }).join();
    }

    static void backOff(Lock mine, Lock yours, Phaser step) throws InterruptedException {
        for (boolean won = false; !won; Thread.sleep(20)) {
            mine.lock();
            step.arriveAndAwaitAdvance();
            won = yours.tryLock();
            step.arriveAndAwaitAdvance();
            mine.unlock();
        }
    }

    static Thread start(Work work) {
        Thread thread = new Thread(() -> {
            try {
                work.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
        thread.start();
        return thread;
    }
}
