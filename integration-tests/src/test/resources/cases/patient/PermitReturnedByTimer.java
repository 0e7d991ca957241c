// why: A rate limiter takes a permit and has a timer give it back, so waiting for the next one is no deadlock.
// expect: none

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.Semaphore;

public class PermitReturnedByTimer {
    public static void main(String[] args) throws Exception {
        Semaphore rate = usedAsLock(1);
        Timer refill = new Timer(true);
        rate.acquireUninterruptibly();
        refill.schedule(new TimerTask() {
            @Override
            public void run() {
                rate.release();
            }
        }, 4_000);
        rate.acquireUninterruptibly();
        System.out.println("done");
    }

    /** One that Snag has seen used as a lock. */
    static Semaphore usedAsLock(int permits) {
        Semaphore semaphore = new Semaphore(permits);
        for (int i = 0; i < 3; i++) {
            semaphore.acquireUninterruptibly();
            semaphore.release();
        }
        return semaphore;
    }
}
