package dev.snag.check.internal.search;

import static java.util.Objects.requireNonNull;

import dev.snag.check.internal.Text;
import java.time.Duration;
import java.util.concurrent.TimeUnit;

/** The time, memory and steps that the searches for one verdict share. The clock starts when it is made. */
public final class Budget {
    /** Unwinds a search that has reached a limit. */
    static final class Exhausted extends RuntimeException {
        private Exhausted(String reason) {
            super(reason, null, false, false);
        }

        String reason() {
            return requireNonNull(getMessage());
        }
    }

    /** One search's share of the memory. */
    final class Account {
        private long held;

        void charge(long bytes) {
            held += bytes;
            used += bytes;
            if (used > memory) {
                throw new Exhausted("the search reached its memory limit of "
                        + (memory >= MIB ? memory / MIB + " MiB" : memory + " bytes"));
            }
        }

        void close() {
            used -= held;
            held = 0;
        }

        void checkTime() {
            Budget.this.checkTime();
        }
    }

    private static final long MIB = 1 << 20;

    private final Duration time;
    private final long nanos;
    private final long memory;
    private final long start = System.nanoTime();
    private long used;
    private long stepsLeft = Long.MAX_VALUE;

    public Budget(Duration time, long memory) {
        this.time = time;
        this.nanos = TimeUnit.NANOSECONDS.convert(time);
        this.memory = memory;
    }

    /** From now on, allows only so many steps. Unlike time, they come out the same on every machine. */
    void allow(long steps) {
        stepsLeft = steps;
    }

    long stepsLeft() {
        return stepsLeft;
    }

    void spend(long steps) {
        stepsLeft -= steps;
    }

    boolean isSpent() {
        return stepsLeft <= 0 || isLate();
    }

    void check() {
        checkTime();
        if (stepsLeft <= 0) {
            throw new Exhausted("the search reached its limit of steps");
        }
    }

    private void checkTime() {
        if (isLate()) {
            throw new Exhausted("the search reached its time limit of " + Text.of(time));
        }
    }

    private boolean isLate() {
        return System.nanoTime() - start > nanos;
    }
}
