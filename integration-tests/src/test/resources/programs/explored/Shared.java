package explored;

import dev.snag.api.IntendedRace;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/** What the threads of a program share. */
final class Shared {
    static final VarHandle COUNT;

    static {
        try {
            COUNT = MethodHandles.lookup().findVarHandle(Shared.class, "count", int.class);
        } catch (ReflectiveOperationException e) {
            throw new AssertionError(e);
        }
    }

    volatile int count;
    int plain;

    @IntendedRace("polled")
    boolean flag;

    @IntendedRace("a statistic")
    int roughCount;

    synchronized int read() {
        return plain;
    }

    synchronized void write(int value) {
        plain = value;
    }

    synchronized void waitForEver() throws InterruptedException {
        while (true) {
            wait();
        }
    }
}
