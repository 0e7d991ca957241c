import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** One inversion for each way in which an id is made. The stored ids depend on its names, and on the order of its lambdas. */
public class Inversions {
    static final Object FRONT = new Object();
    static final Object BACK = new Object();
    static final Object UP = new Object();
    static final Object DOWN = new Object();
    static final Lock INNER = new ReentrantLock();
    static final Lock OUTER = new ReentrantLock();

    static class Account {
        synchronized void pay(Account other) {
            other.receive();
        }

        synchronized void receive() {}
    }

    static class Shape {
        static final Shape DEFAULT = new Circle();
    }

    static class Circle extends Shape {}

    static class Units {
        static final String[] NAMES = {"m"};
        static final Object FORMAT = Formats.PLAIN;
    }

    static class Formats {
        static final Object PLAIN = Units.NAMES[0];
    }

    public static void main(String[] args) throws Exception {
        inTurn(() -> nest(FRONT, BACK), () -> nest(BACK, FRONT));
        inTurn(() -> lockBoth(OUTER, INNER), () -> lockBoth(INNER, OUTER));
        Account one = new Account();
        Account other = new Account();
        inTurn(() -> one.pay(other), () -> other.pay(one));
        inTurn(() -> {
            synchronized (UP) {
                synchronized (DOWN) {
                    Thread.onSpinWait();
                }
            }
        }, new Runnable() {
            @Override
            public void run() {
                synchronized (DOWN) {
                    synchronized (UP) {
                        Thread.onSpinWait();
                    }
                }
            }
        });
        inTurn(() -> use(Shape.DEFAULT), () -> new Circle());
        inTurn(() -> use(Units.FORMAT), () -> use(Formats.PLAIN));
    }

    static void use(Object value) {}

    static void nest(Object outer, Object inner) {
        synchronized (outer) {
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    static void lockBoth(Lock first, Lock second) {
        first.lock();
        second.lock();
        second.unlock();
        first.unlock();
    }

    static void inTurn(Runnable first, Runnable second) throws InterruptedException {
        Semaphore turn = new Semaphore(0);
        Thread later = new Thread(() -> {
            turn.acquireUninterruptibly();
            second.run();
        });
        later.start();
        new Thread(() -> {
            first.run();
            turn.release();
        }).start();
        later.join();
    }
}
