package dev.snag.runtime.explore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class WaitSetTest {
    /** The oracle keeps every world that the notifications so far could have made, each as the set of those woken. */
    @Test
    void itAllowsWhatSomeChoiceOfWaitersAllows() {
        for (int seed = 0; seed < 500; seed++) {
            Random random = new Random(seed);
            WaitSet set = new WaitSet();
            List<Readiness> present = new ArrayList<>();
            Set<Set<Readiness>> worlds = Set.of(Set.of());
            for (int step = 0; step < 25; step++) {
                int action = present.isEmpty() ? 0 : random.nextInt(7);
                if (action < 3 && present.size() < 6) {
                    present.add(new Readiness());
                    set.add(present.get(present.size() - 1));
                } else if (action < 5) {
                    set.notifyAny();
                    worlds = afterNotify(worlds, present);
                } else {
                    Readiness leaver = present.remove(random.nextInt(present.size()));
                    if (action == 5) {
                        set.resume(leaver);
                    } else {
                        set.remove(leaver);
                    }
                    worlds = afterLeaving(worlds, leaver);
                }
                assertThat(worlds).as("seed %d", seed).isNotEmpty();
                for (Readiness waiter : present) {
                    long woken = worlds.stream()
                            .filter(world -> world.contains(waiter))
                            .count();
                    assertThat(waiter.notified).as("seed %d", seed).isEqualTo(woken == worlds.size());
                    assertThat(waiter.notified || waiter.mayBeNotified)
                            .as("seed %d", seed)
                            .isEqualTo(woken > 0);
                }
            }
        }
    }

    private static Set<Set<Readiness>> afterNotify(Set<Set<Readiness>> worlds, List<Readiness> present) {
        Set<Set<Readiness>> next = new HashSet<>();
        for (Set<Readiness> world : worlds) {
            for (Readiness waiter : present) {
                Set<Readiness> woken = new HashSet<>(world);
                if (woken.add(waiter) || world.size() == present.size()) {
                    next.add(woken);
                }
            }
        }
        return next;
    }

    private static Set<Set<Readiness>> afterLeaving(Set<Set<Readiness>> worlds, Readiness leaver) {
        return worlds.stream()
                .filter(world -> world.contains(leaver) == leaver.notified)
                .map(world -> world.stream().filter(each -> each != leaver).collect(Collectors.toSet()))
                .collect(Collectors.toSet());
    }
}
