package shop;

import java.util.concurrent.CountDownLatch;

/** Two locks, and every way to get them wrong. */
public final class Till {
    private final Object drawer = new Object();
    private final Object journal = new Object();
    private final CountDownLatch bothHoldOne = new CountDownLatch(2);

    public void sell(Runnable between) {
        synchronized (drawer) {
            between.run();
            synchronized (journal) {
                Thread.onSpinWait();
            }
        }
    }

    public void audit(Runnable between) {
        synchronized (journal) {
            between.run();
            synchronized (drawer) {
                Thread.onSpinWait();
            }
        }
    }

    public void invert() {
        Twice.run(Twice.NEW_THREADS, () -> sell(() -> {}), () -> audit(() -> {}));
    }

    /** The caller is in the cycle, where no interrupt reaches it. */
    public void deadlockHere() {
        Twice.NEW_THREADS.execute(() -> audit(this::meet));
        sell(this::meet);
    }

    /** The caller waits for two other threads, in a way that no lock graph shows. */
    public void deadlockElsewhere() {
        Twice.NEW_THREADS.execute(() -> audit(this::meet));
        Twice.NEW_THREADS.execute(() -> sell(this::meet));
        Twice.await(new CountDownLatch(1));
    }

    private void meet() {
        bothHoldOne.countDown();
        Twice.await(bothHoldOne);
    }
}
