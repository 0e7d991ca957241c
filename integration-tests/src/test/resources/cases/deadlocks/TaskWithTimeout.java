// why: ForkJoinPool.submitWithTimeout cancels the task when its time is up, so a get on it ends, as one on a future with orTimeout does.
// expect: none
// jdk: 25
// alone: Another case's threads would hide a false alarm that every thread is asleep.
import java.util.concurrent.*;

public class TaskWithTimeout {
    static final Object INDEX = new Object();

    public static void main(String[] args) throws Exception {
        ForkJoinPool pool = new ForkJoinPool(2);
        try {
            synchronized (INDEX) {
                CountDownLatch running = new CountDownLatch(1);
                ForkJoinTask<Integer> task = pool.submitWithTimeout(() -> {
                    running.countDown();
                    synchronized (INDEX) {
                        return 1;
                    }
                }, 3, TimeUnit.SECONDS, null);
                running.await();
                try {
                    task.get();
                } catch (CancellationException expected) {
                    System.out.println("gave up");
                }
            }
        } finally {
            // On JDK 25.0.3, with or without Snag, close() sometimes waits for ever after a timed task.
            pool.shutdownNow();
        }
        System.out.println("done");
    }
}
