// why: An upgrade, and a cycle of read holds, are refused; each lock stays as it was.
// options: onDeadlock=throw
// expect: deadlock threads=main
// expect: deadlock threads=first,second
// allow: lock-order
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantReadWriteLock;

public class RefusesReadWriteCycles {
    static final AtomicInteger REFUSED = new AtomicInteger();

    static void copy(ReentrantReadWriteLock source, ReentrantReadWriteLock target, Phaser holding) {
        source.readLock().lock();
        try {
            holding.arriveAndAwaitAdvance();
            target.writeLock().lock();
            target.writeLock().unlock();
        } catch (RuntimeException refusal) {
            REFUSED.incrementAndGet();
        } finally {
            source.readLock().unlock();
        }
    }

    public static void main(String[] args) throws Exception {
        ReentrantReadWriteLock local = new ReentrantReadWriteLock();
        ReentrantReadWriteLock remote = new ReentrantReadWriteLock();
        for (int round = 0; round < 50; round++) {
            Phaser holding = new Phaser(2);
            both(() -> copy(local, remote, holding), () -> copy(remote, local, holding));
        }
        copy(local, local, new Phaser(1));
        if (REFUSED.get() != 51) {
            throw new AssertionError(REFUSED + " refusals");
        }
        System.out.println("done");
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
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
