package dev.snag.runtime.thread;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;

/** One counter for the whole JVM, which dates tests and hand-overs against each other. It is read often and seldom advanced. */
public final class LogicalTime {
    private static final LogicalTime TIME = new LogicalTime();
    private static final long NOW = Vm.offsetOf(LogicalTime.class, "now");

    private volatile long now;

    private LogicalTime() {}

    public static long now() {
        return TIME.now;
    }

    /** Returns the time before the tick. */
    public static long tick() {
        return UNSAFE.getAndAddLong(TIME, NOW, 1);
    }
}
