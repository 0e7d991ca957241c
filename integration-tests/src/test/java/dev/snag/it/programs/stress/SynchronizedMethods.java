package dev.snag.it.programs.stress;

/** Enters a chain of synchronized methods at either link, and sometimes leaves it by an exception. */
final class SynchronizedMethods implements Workload {
    private final Counter counter = new Counter();

    @Override
    public void round() {
        try {
            if (Contention.below(2) == 0) {
                forward();
            } else {
                counter.increment();
            }
        } catch (ArithmeticException thrownUnderLock) {
            Contention.dawdle();
        }
    }

    @Override
    public long counted() {
        return counter.value();
    }

    private synchronized void forward() {
        Contention.dawdle();
        counter.increment();
    }

    private static final class Counter {
        private long value;

        synchronized void increment() {
            value = value() + 1;
            Contention.dawdle();
            if (value % 64 == 0) {
                throw new ArithmeticException();
            }
        }

        synchronized long value() {
            return value;
        }
    }
}
