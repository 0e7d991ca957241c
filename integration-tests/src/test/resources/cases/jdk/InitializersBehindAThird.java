// why: Two initialisers need each other, but the second thread first uses the class whose initialiser led to them, and so would have waited there.
// expect: none
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class InitializersBehindAThird {
    static class Left {
        static final Object SELF = new Object();
        static final Object PARTNER = Right.SELF;
    }

    static class Right {
        static final Object SELF = new Object();
        static final Object PARTNER = Left.SELF;
    }

    static class Settings {
        static final Object VALUE = Left.PARTNER;
    }

    static class Shape {
        static final Shape UNIT = new Square();
    }

    static class Square extends Shape {}

    static class Canvas {
        static final Object VALUE = Shape.UNIT;
    }

    static class Window {
        static final Object VALUE = Canvas.VALUE;
    }

    public static void main(String[] args) throws Exception {
        inTurn(() -> Settings.VALUE.hashCode(), () -> {
            Settings.VALUE.hashCode();
            Right.PARTNER.hashCode();
        });
        inTurn(() -> {
            Canvas.VALUE.hashCode();
            Window.VALUE.hashCode();
        }, () -> {
            Window.VALUE.hashCode();
            new Square();
        });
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
