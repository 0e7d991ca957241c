// why: An insertion into Spring's map stores a whole chain, so its race with a look-up is intended, and a built-in suppression covers it.
// needs: org.springframework:spring-core:6.0.11
// expect: none
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.springframework.util.ConcurrentReferenceHashMap;

public class SpringMapInsertion {
    public static void main(String[] args) throws Exception {
        Map<String, String> cache = new ConcurrentReferenceHashMap<>(16, 0.75f, 1);
        cache.put("kept", "value");
        // Initialising the classes of a look-up would order the threads.
        cache.get("kept");
        inTurn(() -> cache.get("second"), () -> cache.put("second", "value"));
        System.out.println("done");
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
