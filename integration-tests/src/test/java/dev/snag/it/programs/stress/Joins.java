package dev.snag.it.programs.stress;

/** Joins a new thread while it holds a monitor that its rivals want, but the new thread does not. */
final class Joins implements Workload {
    private long count;

    @Override
    public synchronized void round() throws InterruptedException {
        Thread child = new Thread(() -> {
            Contention.dawdle();
            count++;
        });
        child.start();
        child.join();
    }

    @Override
    public long counted() {
        return count;
    }
}
