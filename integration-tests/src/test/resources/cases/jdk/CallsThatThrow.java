// why: A call that throws part of the way has still read its map or array, and the exception is often the symptom of the race.
// expect: data-race subject=java.util.HashMap mentions=overlap
// expect: data-race subject=java.util.LinkedHashMap
// expect: data-race subject=java.util.TreeMap
// expect: data-race subject=java.lang.Integer[]
// expect: data-race subject=java.lang.String[]
import java.util.Arrays;
import java.util.ConcurrentModificationException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class CallsThatThrow {
    public static void main(String[] args) throws Exception {
        overlap();

        Map<String, Integer> totals = new LinkedHashMap<>(Map.of("key", 1));
        inTurn(() -> totals.put("key", 0), () -> fails(ArithmeticException.class, () -> totals.merge("key", 1, (old, more) -> more / old)));

        Map<Object, Integer> sorted = new TreeMap<>();
        inTurn(() -> sorted.put("key", 0), () -> fails(ClassCastException.class, () -> sorted.put(1, 1)));

        Integer[] numbers = {2, 1, 3};
        inTurn(() -> numbers[1] = null, () -> fails(NullPointerException.class, () -> Arrays.sort(numbers)));

        String[] names = {"a", "b"};
        inTurn(() -> names[1] = null, () -> fails(NullPointerException.class, () -> List.of(names)));
        System.out.println("done");
    }

    /** The other thread's write comes after the call's start, so only the map's second look races with it. */
    static void overlap() throws InterruptedException {
        Map<String, String> cache = new HashMap<>();
        CountDownLatch over = new CountDownLatch(1);
        Thread winner = new Thread(() -> {
            cache.put("key", "won");
            attempt(() -> over.await(1, TimeUnit.DAYS));
        });
        fails(ConcurrentModificationException.class, () -> cache.computeIfAbsent("key", key -> {
            winner.start();
            while (winner.getState() != Thread.State.TIMED_WAITING) {
                Thread.yield();
            }
            return "lost";
        }));
        over.countDown();
        winner.join();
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
