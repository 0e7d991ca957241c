package dev.snag.it.programs;

/** Starts and joins named threads. */
final class Threads {
    private Threads() {}

    static Thread start(String name, Runnable work) {
        Thread thread = new Thread(work, name);
        thread.start();
        return thread;
    }

    /** Runs two threads, which nothing but their own work orders, to their ends. */
    static void together(String firstName, Runnable first, String secondName, Runnable second)
            throws InterruptedException {
        Thread one = start(firstName, first);
        Thread other = start(secondName, second);
        one.join();
        other.join();
    }
}
