// why: Two peers each wait for the other to end, until a timer interrupts one. Their starter has ended.
// expect: none

import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

public class PeersJoinUntilTimerInterrupts {
    public static void main(String[] args) throws Exception {
        Thread[] peers = new Thread[2];
        for (int i = 0; i < 2; i++) {
            int other = 1 - i;
            peers[i] = new Thread(() -> {
                try {
                    nap(200);
                    peers[other].join();
                } catch (InterruptedException stop) {
                    // That is how it ends.
                }
            });
        }
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        timer.schedule(peers[0]::interrupt, 4, TimeUnit.SECONDS);
        timer.shutdown();
        peers[0].start();
        peers[1].start();
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
