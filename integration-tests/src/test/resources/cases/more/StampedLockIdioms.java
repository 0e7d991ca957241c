// why: A stamp may be validated twice, converted, and unlocked by another thread.
// expect: none
import java.util.concurrent.locks.StampedLock;

public class StampedLockIdioms {
    static final StampedLock LOCK = new StampedLock();
    static int low;
    static int high;

    static int readTwice() {
        long stamp = LOCK.tryOptimisticRead();
        int first = low;
        if (!LOCK.validate(stamp)) {
            return -1;
        }
        int second = high;
        return LOCK.validate(stamp) ? first + second : -1;
    }

    static void raise() {
        long stamp = LOCK.readLock();
        int seen = low;
        long upgraded = LOCK.tryConvertToWriteLock(stamp);
        if (upgraded == 0) {
            LOCK.unlockRead(stamp);
            upgraded = LOCK.writeLock();
        }
        low = seen + 1;
        high++;
        stamp = LOCK.tryConvertToReadLock(upgraded);
        seen = high;
        LOCK.unlock(stamp);
    }

    public static void main(String[] args) throws Exception {
        Action mixed = () -> {
            for (int i = 0; i < 2000; i++) {
                readTwice();
                raise();
            }
        };
        both(mixed, mixed);
        long stamp = LOCK.writeLock();
        start("unlocker", () -> LOCK.unlockWrite(stamp)).join();
        long again = LOCK.writeLock();
        start("slow-unlocker", () -> {
            Thread.sleep(2000);
            LOCK.unlockWrite(again);
        });
        LOCK.unlockWrite(LOCK.writeLock());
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
