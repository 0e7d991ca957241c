package dev.snag.runtime.gate;

import static java.util.concurrent.TimeUnit.HOURS;
import static java.util.concurrent.TimeUnit.MILLISECONDS;
import static java.util.concurrent.TimeUnit.MINUTES;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimetableTest {
    private static final long TICK = MILLISECONDS.toNanos(100);

    @ParameterizedTest
    @CsvSource({"0, 100000000", "50, 40000000", "1000000, 10000000"})
    void theAllowanceDependsOnWhatChecksCost(long nanosEach, int checks) {
        Timetable timetable = new Timetable();

        timetable.spend(checks - 1, (checks - 1) * nanosEach);
        assertThat(timetable.restsAt(HOURS.toNanos(1))).isFalse();
        timetable.spend(1, nanosEach);
        assertThat(timetable.restsAt(HOURS.toNanos(1))).isTrue();
    }

    /** Whenever a race begins, code is awake for two seconds on end before its time is up. */
    @Test
    void aRaceThatRecursIsMetInTime() {
        for (int seed = 0; seed < 40; seed++) {
            boolean[] resting = run(new SplittableRandom(seed));
            for (int began = 0; began < resting.length / 2; began += 1 + began / 50) {
                long start = began * TICK;
                long deadline = Math.min(Math.max(3 * start, SECONDS.toNanos(20)), start + MINUTES.toNanos(10));
                int awake = 0;
                for (int tick = began; tick * TICK < deadline && awake < 20; tick++) {
                    awake = resting[tick] ? 0 : awake + 1;
                }
                assertThat(awake).as("seed %d, from tick %d", seed, began).isEqualTo(20);
            }
        }
    }

    @Test
    void aBusyRunRestsNearlyAlways() {
        Timetable timetable = new Timetable();
        int rested = 0;
        for (int tick = 0; tick < 36_000; tick++) {
            timetable.spend(10_000_000, TICK);
            rested += timetable.restsAt(tick * TICK) ? 1 : 0;
        }
        assertThat(rested).isGreaterThan(35_600);
    }

    /** An hour in which the load changes now and then. */
    private static boolean[] run(SplittableRandom random) {
        Timetable timetable = new Timetable();
        boolean[] resting = new boolean[36_000];
        int checks = 0;
        for (int tick = 0; tick < resting.length; tick++) {
            checks = tick == 0 || random.nextInt(100) == 0 ? 1 << random.nextInt(14, 26) : checks;
            timetable.spend(checks, TICK);
            resting[tick] = timetable.restsAt(tick * TICK);
        }
        return resting;
    }
}
