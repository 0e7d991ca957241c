package dev.snag.demo.counter;

/** A number that threads add to. It starts as zero. */
public interface Counter {
    /** Returns the value before. */
    long getAndAdd(long amount);

    long get();
}
