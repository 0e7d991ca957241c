package dev.snag.runtime.thread;

/** Makes records for threads that exist only in a test. It is here because the constructor is package-private. */
public final class ThreadRecords {
    private ThreadRecords() {}

    public static ThreadRecord withId(long id) {
        return new ThreadRecord(id, Thread.currentThread(), false);
    }
}
