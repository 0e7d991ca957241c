// why: A call that is refused has touched nothing, one whose function hands over and then throws has read only before that, and the exception reaches the program's own handlers.
// expect: none
import java.nio.BufferOverflowException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;

public class CallsThatThrowHarmlessly {
    static Map<String, Integer> missing;

    static class Base {
        Base(Object unused) {}
    }

    static class Derived extends Base {
        Derived(Map<Object, Object> map) {
            super(map.put("early", 1));
            try {
                map.put(1, 1);
            } catch (ClassCastException expected) {
                map.put("late", this);
            }
        }
    }

    public static void main(String[] args) throws Exception {
        Map<String, Integer> map = new HashMap<>();
        Map<String, Integer> view = Collections.unmodifiableMap(map);
        inTurn(() -> map.put("key", 1), () -> fails(UnsupportedOperationException.class, () -> view.put("key", 2)));

        Integer[] numbers = {2, 1};
        inTurn(() -> numbers[0] = 3, () -> fails(IndexOutOfBoundsException.class, () -> Arrays.sort(numbers, 0, 3)));

        byte[] bytes = new byte[8];
        inTurn(() -> bytes[0] = 1, () -> fails(BufferOverflowException.class, () -> ByteBuffer.allocate(1).put(bytes)));

        FutureTask<Integer> writer = new FutureTask<>(() -> map.put("other", 1));
        fails(IllegalStateException.class, () -> map.computeIfAbsent("absent", key -> {
            new Thread(writer).start();
            throw new IllegalStateException();
        }));
        writer.get();

        Map<Object, Object> sorted = new TreeMap<>();
        new Derived(sorted);
        if (!sorted.containsKey("late") || !throughHandlers(sorted, 7L).equals("7 inner finally outer")) {
            throw new AssertionError();
        }
        try {
            missing.put("key", 1);
        } catch (NullPointerException expected) {
            if (!expected.getMessage().contains("CallsThatThrowHarmlessly.missing")) {
                throw expected;
            }
        }
        System.out.println("done");
    }

    static synchronized String throughHandlers(Map<Object, Object> sorted, long wide) {
        StringBuilder way = new StringBuilder();
        try {
            double narrower = wide;
            synchronized (sorted) {
                try {
                    way.append(sorted.put(1, 1));
                } catch (IllegalStateException other) {
                    way.append("wrong");
                } catch (ClassCastException expected) {
                    way.append((long) narrower).append(" inner");
                    sorted.put(null, 1);
                } finally {
                    way.append(" finally");
                }
            }
        } catch (NullPointerException expected) {
            way.append(Thread.holdsLock(sorted) ? " locked" : " outer");
        }
        return way.toString();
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
