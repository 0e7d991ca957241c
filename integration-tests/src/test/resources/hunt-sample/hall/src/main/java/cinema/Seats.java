package cinema;

import java.util.concurrent.atomic.AtomicInteger;

/** Another thread may take the last seat between the check and the act. */
public final class Seats {
    private final AtomicInteger free = new AtomicInteger(1);

    public boolean book() {
        if (free.get() == 0) {
            return false;
        }
        free.decrementAndGet();
        return true;
    }
}
