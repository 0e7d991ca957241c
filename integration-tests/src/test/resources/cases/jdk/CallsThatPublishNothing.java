// why: A call that changes nothing publishes nothing, and a reference that is enqueued by hand tells of no collection.
// expect: data-race subject=CallsThatPublishNothing.openLatch
// expect: data-race subject=CallsThatPublishNothing.negativeRelease
// expect: data-race subject=CallsThatPublishNothing.emptyClear
// expect: data-race subject=CallsThatPublishNothing.ownReference
// expect: data-race subject=CallsThatPublishNothing.clearedReference
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;

public class CallsThatPublishNothing {
    static int openLatch;
    static int negativeRelease;
    static int emptyClear;
    static int ownReference;
    static int clearedReference;

    public static void main(String[] args) throws Exception {
        CountDownLatch open = new CountDownLatch(1);
        open.countDown();
        inTurn(() -> {
            openLatch = 1;
            open.countDown();
        }, () -> {
            open.await();
            openLatch = 2;
        });

        Semaphore permits = new Semaphore(1);
        inTurn(() -> {
            negativeRelease = 1;
            fails(IllegalArgumentException.class, () -> permits.release(-1));
        }, () -> {
            permits.acquire();
            negativeRelease = 2;
        });

        Map<String, String> empty = new ConcurrentHashMap<>();
        inTurn(() -> {
            emptyClear = 1;
            empty.clear();
        }, () -> emptyClear = empty.size());

        inTurn(() -> ownReference = 1, () -> {
            passThroughQueue("kept");
            ownReference = 2;
        });
        inTurn(() -> clearedReference = 1, () -> {
            passThroughQueue(null);
            clearedReference = 2;
        });
        System.out.println("done");
    }

    static void passThroughQueue(Object referent) throws InterruptedException {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        new WeakReference<>(referent, queue).enqueue();
        queue.remove();
    }

    static void fails(Class<? extends Exception> expected, Runnable call) {
        try {
            call.run();
        } catch (RuntimeException thrown) {
            expected.cast(thrown);
            return;
        }
        throw new AssertionError("no " + expected);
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
