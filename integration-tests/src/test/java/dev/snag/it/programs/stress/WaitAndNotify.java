package dev.snag.it.programs.stress;

/** Passes one token around with timed and untimed waits. */
final class WaitAndNotify implements Workload {
    private boolean taken;
    private long count;

    @Override
    public void round() throws InterruptedException {
        synchronized (this) {
            while (taken) {
                // Zero means no time-out.
                wait(Contention.below(2));
            }
            taken = true;
        }
        count++;
        Contention.dawdle();
        synchronized (this) {
            taken = false;
            notifyAll();
            Contention.dawdle();
        }
    }

    @Override
    public long counted() {
        return count;
    }
}
