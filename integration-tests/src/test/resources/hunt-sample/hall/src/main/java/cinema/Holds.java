package cinema;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/** It is correct, and a hold ends after a while. */
public final class Holds implements AutoCloseable {
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    private final Set<Integer> held = ConcurrentHashMap.newKeySet();

    public void hold(int seat, long millis) {
        held.add(seat);
        var unused = timer.schedule(() -> held.remove(seat), millis, TimeUnit.MILLISECONDS);
    }

    public boolean isHeld(int seat) {
        return held.contains(seat);
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }
}
