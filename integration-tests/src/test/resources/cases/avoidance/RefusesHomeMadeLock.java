// why: A home-made lock that is not reentrant is refused to its own holder, which goes on holding it once.
// options: onDeadlock=throw
// expect: deadlock threads=main

import dev.snag.api.Acquires;
import dev.snag.api.DeadlockException;
import dev.snag.api.Releases;
import java.util.concurrent.atomic.AtomicBoolean;

public class RefusesHomeMadeLock {
    static final class Spin {
        private final AtomicBoolean held = new AtomicBoolean();

        @Acquires(reentrant = false)
        void lock() {
            while (!tryLock()) {
                Thread.yield();
            }
        }

        @Acquires
        boolean tryLock() {
            return held.compareAndSet(false, true);
        }

        @Releases
        void unlock() {
            held.set(false);
        }
    }

    public static void main(String[] args) {
        Spin spin = new Spin();
        spin.lock();
        try {
            spin.lock();
        } catch (DeadlockException refused) {
            spin.unlock();
            spin.lock();
            System.out.println("done");
        }
    }
}
