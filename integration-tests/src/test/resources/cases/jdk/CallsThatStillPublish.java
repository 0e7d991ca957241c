// why: Enqueuing a reference by hand, the last countDown and clearing a map that has entries are real hand-offs.
// expect: none
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class CallsThatStillPublish {
    static int data;

    public static void main(String[] args) throws Exception {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> reference = new WeakReference<>("kept", queue);
        handOver(reference::enqueue, queue::remove);

        CountDownLatch latch = new CountDownLatch(1);
        handOver(latch::countDown, latch::await);

        Map<String, String> map = new ConcurrentHashMap<>(Map.of("key", "value"));
        handOver(map::clear, () -> map.get("key"));
        System.out.println("done");
    }

    static void handOver(Action release, Action acquire) throws InterruptedException {
        inTurn(() -> {
            data++;
            release.run();
        }, () -> {
            acquire.run();
            data++;
        });
    }

    /** Runs one after the other with no edge between them, since a thread's being parked orders nothing. */
    static void inTurn(Action first, Action second) throws InterruptedException {
        CountDownLatch over = new CountDownLatch(1);
        Thread one = new Thread(() -> {
            attempt(first);
            attempt(() -> over.await(1, TimeUnit.DAYS));
        }, "first");
        Thread other = new Thread(() -> {
            while (one.getState() != Thread.State.TIMED_WAITING) {
                Thread.yield();
            }
            attempt(second);
        }, "second");
        one.start();
        other.start();
        other.join();
        over.countDown();
        one.join();
    }

    static void attempt(Action action) {
        try {
            action.run();
        } catch (Throwable failure) {
            failure.printStackTrace();
            System.exit(1);
        }
    }

    interface Action {
        void run() throws Exception;
    }
}
