// why: Main holds a permit and joins a stage whose source needs that permit. Attaching the stage hands nothing to the heartbeat.
// expect: deadlock threads=main,pricer
// allow: lock-order
// hangs: yes
// long: yes

import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;

public class StageNeedsItsCallersPermit {
    static final Semaphore SLOT = new Semaphore(1);

    public static void main(String[] args) {
        new Timer("heartbeat", true).schedule(new TimerTask() {
            @Override
            public void run() {}
        }, 0, 50);
        for (int i = 0; i < 3; i++) {
            SLOT.acquireUninterruptibly();
            SLOT.release();
        }
        SLOT.acquireUninterruptibly();
        CompletableFuture.runAsync(() -> SLOT.acquireUninterruptibly(), task -> new Thread(task, "pricer").start())
                .thenRun(() -> {})
                .thenRun(() -> {})
                .join();
    }
}
