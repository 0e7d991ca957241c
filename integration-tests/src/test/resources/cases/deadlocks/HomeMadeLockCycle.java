// why: A thread that spins in a home-made lock waits for its holder, although the JVM shows it as runnable.
// hangs: yes
// expect: deadlock threads=left,right mentions=HomeMadeLockCycle.SPIN,HomeMadeLockCycle.MONITOR
// allow: lock-order

import dev.snag.api.Acquires;
import dev.snag.api.Releases;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;

public class HomeMadeLockCycle {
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

    static final Spin SPIN = new Spin();
    static final Object MONITOR = new Object();
    static final Phaser BOTH_HOLD = new Phaser(2);

    public static void main(String[] args) {
        new Thread(() -> {
            SPIN.lock();
            BOTH_HOLD.arriveAndAwaitAdvance();
            synchronized (MONITOR) {}
        }, "left").start();
        new Thread(() -> {
            synchronized (MONITOR) {
                BOTH_HOLD.arriveAndAwaitAdvance();
                SPIN.lock();
            }
        }, "right").start();
    }
}
