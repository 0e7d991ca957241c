// why: Main joins a hand-written loop that parks between jobs. Its first client has ended, and a second is slow to come.
// expect: none

import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.locks.LockSupport;

public class MainJoinsParkedLoop {
    public static void main(String[] args) throws Exception {
        Queue<String> jobs = new ConcurrentLinkedQueue<>();
        Thread loop = new Thread(() -> {
            while (!jobs.contains("stop")) {
                LockSupport.park();
            }
        }, "loop");
        loop.start();
        for (String job : List.of("work", "stop")) {
            new Thread(() -> {
                nap(job.equals("stop") ? 4_000 : 0);
                jobs.add(job);
                LockSupport.unpark(loop);
            }).start();
        }
        loop.join();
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
