package dev.snag.core.explore;

import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.Strategy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Makes no preemption, except that it fires given time-outs at a calm moment: when a thread has blocked, or begins a call of the driver's. */
final class TimeoutControl {
    static final int MAX_MOMENTS = 100;

    private final Driver driver;
    private final List<Long> unfired;
    private final Map<Integer, String> positions = new HashMap<>();
    private int momentsLeft;
    private boolean hasFired;

    /**
     * Lets so many calm moments pass first.
     *
     * @param waits the call context of each wait that is to time out
     */
    TimeoutControl(Driver driver, List<Long> waits, int moments) {
        this.driver = driver;
        this.unfired = new ArrayList<>(waits);
        this.momentsLeft = moments;
    }

    boolean hasFired() {
        return hasFired;
    }

    Strategy over(IntFunction<ScheduledThread> threads) {
        return choice -> {
            int due = choice.timeouts().stream()
                    .filter(number -> unfired.contains(threads.apply(number).thread.context))
                    .findFirst()
                    .orElse(Strategy.NOBODY);
            if (unfired.isEmpty() || !isCalm(choice) || due == Strategy.NOBODY || momentsLeft-- > 0) {
                return choice.natural();
            }
            unfired.remove((Object) threads.apply(due).thread.context);
            hasFired = true;
            return due;
        };
    }

    /** It is called on the thread that took the last step. */
    private boolean isCalm(Strategy.Choice choice) {
        return choice.running() == Strategy.NOBODY
                || driver.position()
                        .filter(position -> !position.equals(positions.put(choice.running(), position)))
                        .isPresent();
    }
}
