/** Fails only if {@code notify} wakes the later of two waiters, a choice that s1 tokens lack. The stored token depends on its steps. */
public class WrongWaiter {
    static final Object DESK = new Object();
    static int waiting;
    static int first = -1;

    static void queue() {
        synchronized (DESK) {
            int place = waiting++;
            try {
                DESK.wait();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
            first = first < 0 ? place : first;
            DESK.notify();
        }
    }

    static boolean callNext() {
        synchronized (DESK) {
            if (waiting == 2) {
                DESK.notify();
            }
            return waiting == 2;
        }
    }

    public static void main(String[] args) throws Exception {
        Thread one = new Thread(WrongWaiter::queue, "one");
        Thread other = new Thread(WrongWaiter::queue, "other");
        one.start();
        other.start();
        while (!callNext()) {
            Thread.yield();
        }
        one.join();
        other.join();
        assert first == 0;
    }
}
