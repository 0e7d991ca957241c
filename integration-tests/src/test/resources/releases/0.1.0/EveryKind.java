import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Consumer;

/** Commits one bug for each way in which an id is made, and never ends. The stored ids depend on its names. */
public class EveryKind {
    static final Object FRONT = new Object();
    static final Object BACK = new Object();
    static final Object LEFT = new Object();
    static final Object RIGHT = new Object();
    static final Lock INNER = new ReentrantLock();
    static final Lock OUTER = new ReentrantLock();
    static final Lock SPOON = new ReentrantLock();
    static final Lock FORK = new ReentrantLock();
    static final ReentrantReadWriteLock TABLE = new ReentrantReadWriteLock();
    static final Object JOINED = new Object();
    static final StampedLock STAMPS = new StampedLock();
    static final Semaphore PERMIT = new Semaphore(1);
    static final Phaser INITIALISING = new Phaser(2);
    static final int[] CELLS = new int[1];
    static final long[] COPIED = new long[4];
    static final Map<String, String> NAMES = new HashMap<>();
    static final List<String> LOG = new ArrayList<>(100);
    static int hits;

    int balance;
    int hash;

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

    public static void main(String[] args) throws Exception {
        Phaser step = new Phaser(2);
        start(() -> backOff(SPOON, FORK, step));
        start(() -> backOff(FORK, SPOON, step));

        EveryKind shared = new EveryKind();
        together(shared::update, shared::update);
        Consumer<String> append = LOG::add;
        together(() -> log(append), () -> log(append));
        together(shared::cachedHash, () -> {
            pause();
            shared.cachedHash();
        });

        inTurn(() -> nest(FRONT, () -> {}, BACK), () -> nest(BACK, () -> {}, FRONT));
        inTurn(() -> lockBoth(OUTER, INNER), () -> lockBoth(INNER, OUTER));

        Phaser holding = new Phaser(2);
        start(() -> hang(LEFT, holding, RIGHT));
        start(() -> hang(RIGHT, holding, LEFT));
        start(EveryKind::upgrade);
        start(Hen::touch);
        start(Egg::touch);
        start(EveryKind::joinUnderLock);
        start(EveryKind::stampTwice);
        start(EveryKind::takeSecondPermit);
        ExecutorService pool = Executors.newFixedThreadPool(1);
        pool.submit(() -> pool.submit(() -> {}).get());
    }

    void update() {
        balance++;
        hits++;
        CELLS[0] = 1;
        System.arraycopy(new long[4], 0, COPIED, 0, 4);
        NAMES.put("key", "value");
    }

    int cachedHash() {
        if (hash == 0) {
            hash = FRONT.hashCode() | 1;
        }
        return hash;
    }

    static void log(Consumer<String> append) {
        append.accept("line");
    }

    static void nest(Object outer, Runnable between, Object inner) {
        synchronized (outer) {
            between.run();
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    static void lockBoth(Lock first, Lock second) {
        first.lock();
        second.lock();
        second.unlock();
        first.unlock();
    }

    static void hang(Object outer, Phaser holding, Object inner) {
        synchronized (outer) {
            holding.arriveAndAwaitAdvance();
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    static void upgrade() {
        TABLE.readLock().lock();
        TABLE.writeLock().lock();
    }

    static void joinUnderLock() {
        synchronized (JOINED) {
            Thread joined = new Thread(EveryKind::enterJoined, "joined");
            joined.start();
            join(joined);
        }
    }

    static void enterJoined() {
        synchronized (JOINED) {
            Thread.onSpinWait();
        }
    }

    static void stampTwice() {
        STAMPS.writeLock();
        STAMPS.writeLock();
    }

    static void takeSecondPermit() {
        for (int i = 0; i < 20; i++) {
            PERMIT.acquireUninterruptibly();
            PERMIT.release();
        }
        PERMIT.acquireUninterruptibly();
        PERMIT.acquireUninterruptibly();
    }

    static void join(Thread thread) {
        try {
            thread.join();
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static void backOff(Lock mine, Lock yours, Phaser step) {
        for (boolean won = false; !won; pause()) {
            mine.lock();
            step.arriveAndAwaitAdvance();
            won = yours.tryLock();
            step.arriveAndAwaitAdvance();
            mine.unlock();
        }
    }

    static void pause() {
        try {
            Thread.sleep(20);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    static void inTurn(Runnable first, Runnable second) throws InterruptedException {
        Semaphore turn = new Semaphore(0);
        together(() -> {
            first.run();
            turn.release();
        }, () -> {
            turn.acquireUninterruptibly();
            second.run();
        });
    }

    static void together(Runnable first, Runnable second) throws InterruptedException {
        Thread one = start(first);
        Thread other = start(second);
        one.join();
        other.join();
    }

    static Thread start(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        return thread;
    }
}
