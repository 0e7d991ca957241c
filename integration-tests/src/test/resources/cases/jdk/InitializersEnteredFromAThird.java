// why: Two initialisers need each other, and the threads come in by different ends from other classes' initialisers, which neither has to wait for.
// expect: lock-order subject=*Left*Right*
// expect: lock-order subject=*North*South*
// expect: lock-order subject=*Shape*Square*
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

public class InitializersEnteredFromAThird {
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

    static class North {
        static final Object SELF = new Object();
        static final Object PARTNER = South.SELF;
    }

    static class South {
        static final Object SELF = new Object();
        static final Object PARTNER = North.SELF;
    }

    static class Arctic {
        static final Object VALUE = North.PARTNER;
    }

    static class Antarctic {
        static final Object VALUE = South.PARTNER;
    }

    static class Shape {
        static final Shape UNIT = new Square();
    }

    static class Square extends Shape {}

    static class Canvas {
        static final Object VALUE = Shape.UNIT;
    }

    public static void main(String[] args) throws Exception {
        inTurn(() -> Settings.VALUE.hashCode(), () -> Right.PARTNER.hashCode());
        inTurn(() -> Arctic.VALUE.hashCode(), () -> Antarctic.VALUE.hashCode());
        inTurn(() -> Canvas.VALUE.hashCode(), () -> new Square());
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
