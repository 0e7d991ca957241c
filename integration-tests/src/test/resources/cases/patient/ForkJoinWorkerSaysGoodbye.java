// why: Main waits for a fork-join worker's onTermination, which its keep-alive brings about.
// expect: none

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.TimeUnit;

public class ForkJoinWorkerSaysGoodbye {
    public static void main(String[] args) throws Exception {
        CountDownLatch gone = new CountDownLatch(1);
        ForkJoinPool.ForkJoinWorkerThreadFactory factory = pool -> new ForkJoinWorkerThread(pool) {
            @Override
            protected void onTermination(Throwable failure) {
                gone.countDown();
            }
        };
        new ForkJoinPool(1, factory, null, false, 0, 1, 1, null, 4, TimeUnit.SECONDS).execute(() -> {});
        gone.await();
        System.out.println("done");
    }
}
