// why: Main waits until an idle worker of a pool has timed out. That worker will wake by its time-out, so not everything is asleep.
// expect: none
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

public class WaitsForPoolToRetire {
    public static void main(String[] args) throws Exception {
        CountDownLatch retired = new CountDownLatch(1);
        new ThreadPoolExecutor(0, 1, 5, TimeUnit.SECONDS, new SynchronousQueue<>(), worker -> new Thread(() -> {
            worker.run();
            retired.countDown();
        })).execute(() -> {});
        retired.await();
        System.out.println("done");
    }
}
