// why: A sizer enlarges a pool whose only worker waits for a queued task.
// expect: none
// allow: stall

import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

public class PoolIsEnlargedWhenStarved {
    public static void main(String[] args) throws Exception {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(1, 2, 1, TimeUnit.MINUTES, new LinkedBlockingQueue<>());
        new Thread(() -> {
            nap(4_000);
            pool.setCorePoolSize(2);
        }, "sizer").start();
        pool.submit(() -> pool.submit(() -> "inner").get()).get();
        pool.shutdown();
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
