package dev.snag.core.explore;

import dev.snag.runtime.explore.ScheduledThread;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;

/** Makes no preemption, except that it fires given time-outs at a calm moment: when a thread has blocked, or begins a call of the driver's. */
final class TimeoutControl {
    static final int MAX_MOMENTS = 100;

    /** Threads that poll never come to rest. */
    private static final int MAX_SETTLING_STEPS = 2_000;

    private final Driver driver;
    private final List<Long> unfired;
    private final boolean settles;
    private final Map<Integer, String> positions = new HashMap<>();
    private int momentsLeft;
    private boolean hasReachedMoment;
    private int held = Strategy.NOBODY;
    private int settlingSteps;

    /**
     * Lets so many calm moments pass first.
     *
     * @param waits the call context of each wait that is to time out
     * @param settles whether the driver then pauses until all others have come to rest, as a timer's thread that is new must
     */
    TimeoutControl(Driver driver, List<Long> waits, int moments, boolean settles) {
        this.driver = driver;
        this.unfired = new ArrayList<>(waits);
        this.momentsLeft = moments;
        this.settles = settles;
    }

    boolean hasReachedMoment() {
        return hasReachedMoment;
    }

    Strategy over(IntFunction<ScheduledThread> threads) {
        return choice -> {
            int due = choice.timeouts().stream()
                    .filter(number -> unfired.contains(threads.apply(number).thread.context))
                    .findFirst()
                    .orElse(Strategy.NOBODY);
            int next = settles ? duringPause(choice, due) : atOnce(choice, due);
            if (next == due) {
                unfired.remove((Object) threads.apply(due).thread.context);
            }
            return next;
        };
    }

    private int atOnce(Strategy.Choice choice, int due) {
        if (unfired.isEmpty() || !isCalm(choice) || due == Strategy.NOBODY || momentsLeft-- > 0) {
            return choice.natural();
        }
        hasReachedMoment = true;
        return due;
    }

    private int duringPause(Strategy.Choice choice, int due) {
        if (!hasReachedMoment && choice.running() != Strategy.NOBODY && isCalm(choice) && momentsLeft-- == 0) {
            hasReachedMoment = true;
            held = choice.running();
        }
        if (held == Strategy.NOBODY) {
            return choice.natural();
        }
        int other = choice.running() != Strategy.NOBODY && choice.running() != held
                ? choice.running()
                : choice.ready().stream()
                        .filter(number -> number != held)
                        .findFirst()
                        .orElse(due);
        if (other != Strategy.NOBODY && settlingSteps++ < MAX_SETTLING_STEPS) {
            return other;
        }
        held = Strategy.NOBODY;
        return choice.natural();
    }

    /** It is called on the thread that took the last step. */
    private boolean isCalm(Strategy.Choice choice) {
        return choice.running() == Strategy.NOBODY
                || driver.position()
                        .filter(position -> !position.equals(positions.put(choice.running(), position)))
                        .isPresent();
    }
}
