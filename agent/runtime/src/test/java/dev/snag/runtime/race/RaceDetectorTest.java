package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.race.RandomTrace.Event;
import java.util.EnumSet;
import java.util.Set;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@link RandomTrace} compares with the oracle. These tests pick the pool's limits, and see that they were felt. */
class RaceDetectorTest {
    private static final int TRACES = Integer.getInteger("traces", 200);
    private static final int NO_OVERFLOW = Integer.MAX_VALUE - 1;

    @Test
    void isExactWithAmpleSlotsAndOrderedReuse() {
        assertThat(eventsOf(seed -> new SlotPool(256, Epoch.MAX_SLOTS, NO_OVERFLOW, 1 << 12), 0.5))
                .containsExactlyInAnyOrder(
                        Event.CLEAN_TRACE,
                        Event.FIELD_RACE,
                        Event.ARRAY_RACE,
                        Event.RACE_ACROSS_PAGES,
                        Event.SLOT_REUSE,
                        Event.OWNER_NAMED);
    }

    @Test
    void isExactWithTinyLeasesAndOverflowIntoFreshSlots() {
        assertThat(eventsOf(seed -> new SlotPool(Epoch.MAX_SLOTS, Epoch.MAX_SLOTS, 4 + seed % 13, 1 + seed % 3), 0.5))
                .containsExactlyInAnyOrder(
                        Event.CLEAN_TRACE,
                        Event.FIELD_RACE,
                        Event.ARRAY_RACE,
                        Event.RACE_ACROSS_PAGES,
                        Event.SLOT_REUSE,
                        Event.CLOCK_OVERFLOW,
                        Event.OWNER_NAMED);
    }

    @ParameterizedTest(name = "plentiful with chance {0}")
    @ValueSource(doubles = {0, 0.5, 1})
    void inventsNothingWithTooFewSlots(double plentiful) {
        assertThat(eventsOf(seed -> new SlotPool(1 + seed % 3, 3 + seed % 2, NO_OVERFLOW, 1 + seed % 5), plentiful))
                .contains(Event.CLEAN_TRACE, Event.FIELD_RACE, Event.ARRAY_RACE, Event.MISSED_RACE)
                .contains(Event.SLOT_REUSE, Event.SLOT_SHARING, Event.OWNER_NAMED, Event.OWNER_FORGOTTEN);
    }

    @ParameterizedTest(name = "plentiful with chance {0}")
    @ValueSource(doubles = {0, 0.5, 1})
    void inventsNothingWhenSharedSlotsOverflow(double plentiful) {
        assertThat(eventsOf(seed -> new SlotPool(1 + seed % 3, 4 + seed % 7, 20 + seed % 41, 1 + seed % 4), plentiful))
                .contains(Event.CLEAN_TRACE, Event.FIELD_RACE, Event.ARRAY_RACE, Event.MISSED_RACE)
                .contains(Event.SLOT_REUSE, Event.SLOT_SHARING, Event.CLOCK_OVERFLOW, Event.CLOCKS_RAN_OUT);
    }

    private static Set<Event> eventsOf(IntFunction<SlotPool> pools, double plentiful) {
        Set<Event> events = EnumSet.noneOf(Event.class);
        for (int seed = 0; seed < TRACES; seed++) {
            events.addAll(RandomTrace.run(seed, pools.apply(seed), plentiful));
        }
        return events;
    }
}
