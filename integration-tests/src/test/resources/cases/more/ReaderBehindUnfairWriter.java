// why: A reader behind a queued writer on an unfair lock closes a cycle of read holds.
// expect: deadlock threads=holder,writer,reader
// hangs: yes
import java.util.concurrent.Phaser;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;

public class ReaderBehindUnfairWriter {
    static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();
    static final Lock STATISTICS = new ReentrantLock();

    public static void main(String[] args) throws Exception {
        Phaser holding = new Phaser(3);
        start("holder", () -> {
            TABLE.readLock().lock();
            holding.arriveAndAwaitAdvance();
            STATISTICS.lock();
        });
        start("reader", () -> {
            STATISTICS.lock();
            holding.arriveAndAwaitAdvance();
            while (!TABLE.hasQueuedThreads()) {
                Thread.sleep(10);
            }
            Thread.sleep(100);
            TABLE.readLock().lock();
        });
        holding.arriveAndAwaitAdvance();
        start("writer", () -> TABLE.writeLock().lock());
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Exception;
    }
}
