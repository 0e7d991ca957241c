// why: Two threads replace the value of one key, which each names by a copy of its own.
// expect: data-race subject=java.util.HashMap mentions=byRecord
// expect: data-race subject=java.util.HashMap mentions=byClass
// expect: data-race subject=java.util.HashMap mentions=byText
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class EqualCopiesOfOneKey {
    record Point(int x, String label) {}

    static final class Account {
        final int number;

        Account(int number) {
            this.number = number;
        }

        @Override
        public boolean equals(Object other) {
            return other instanceof Account account && account.number == number;
        }

        @Override
        public int hashCode() {
            return number;
        }
    }

    static final Map<Object, Integer> TOTALS = new HashMap<>(Map.of(new Point(1, "a"), 0, new Account(1), 0, "x".repeat(100), 0));

    static void byRecord() {
        TOTALS.put(new Point(1, "a"), 1);
    }

    static void byClass() {
        TOTALS.put(new Account(1), 1);
    }

    static void byText() {
        TOTALS.put("x".repeat(100), 1);
    }

    public static void main(String[] args) throws Exception {
        inTurn(() -> byRecord(), () -> byRecord());
        inTurn(() -> byClass(), () -> byClass());
        inTurn(() -> byText(), () -> byText());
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
