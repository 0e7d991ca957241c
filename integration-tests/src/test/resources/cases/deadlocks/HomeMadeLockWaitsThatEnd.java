// why: Slow re-entry, a timed call and a lock that another thread releases are no deadlocks.
// expect: none

import dev.snag.api.Acquires;
import dev.snag.api.Releases;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

public class HomeMadeLockWaitsThatEnd {
    static final class Slow {
        @Acquires
        void lock() throws InterruptedException {
            Thread.sleep(800);
        }

        @Acquires(reentrant = false, timed = true)
        void lockOrGiveUp() throws InterruptedException {
            Thread.sleep(800);
            throw new InterruptedException();
        }
    }

    static final class Baton {
        private volatile boolean taken;

        @Acquires(reentrant = false)
        void lock() throws InterruptedException {
            while (taken) {
                Thread.sleep(1);
            }
            taken = true;
        }

        @Releases
        void unlock() {
            taken = false;
        }
    }

    static Thread releaseLater(Baton baton, long millis) {
        Thread other = new Thread(() -> {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(millis));
            baton.unlock();
        });
        other.start();
        return other;
    }

    public static void main(String[] args) throws Exception {
        Slow slow = new Slow();
        slow.lock();
        slow.lock();
        Baton baton = new Baton();
        baton.lock();
        releaseLater(baton, 0).join();
        baton.lock();
        releaseLater(baton, 800);
        baton.lock();
        try {
            slow.lockOrGiveUp();
        } catch (InterruptedException gaveUp) {
            System.out.println("done");
        }
    }
}
