import java.util.concurrent.locks.LockSupport;

public class Unordered {
    /** Runs it on two threads, one after the other, with nothing to order them. */
    public static void twice(Runnable action) {
        // Linking a call site takes locks, which would order the two.
        action.run();
        Thread other = new Thread(() -> {
            action.run();
            while (true) {
                LockSupport.parkNanos(Long.MAX_VALUE);
            }
        });
        other.setDaemon(true);
        other.start();
        while (other.getState() != Thread.State.TIMED_WAITING) {
            Thread.yield();
        }
        action.run();
    }
}
