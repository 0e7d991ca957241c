package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.code.LockLabel;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DeadEndsTest {
    private static final int LOCKS = 24;

    @Test
    void everyNestingOfACycleIsLetThroughOnceAsTheCycleCloses() {
        int keptOut = 0;
        int inCycles = 0;
        for (int seed = 0; seed < 200; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<LockIdentity> locks = IntStream.range(0, LOCKS)
                    .mapToObj(id -> new LockIdentity(id, new LockLabel("Row", null, false), this))
                    .toList();
            List<Nesting> all = new ArrayList<>();
            Set<Nesting> through = Collections.newSetFromMap(new IdentityHashMap<>());
            for (int step = 0; step < LOCKS; step++) {
                Nesting nesting = randomNesting(locks, random);
                all.add(nesting);
                if (DeadEnds.canWait(nesting.wanted().lock()) && random.nextInt(8) != 0) {
                    DeadEnds.keep(nesting);
                } else {
                    List<Nesting> passed = DeadEnds.letThrough(nesting);
                    assertThat(passed).last().isSameAs(nesting);
                    assertThat(passed.stream().filter(through::add).count()).isEqualTo(passed.size());
                }
                for (Nesting each : all) {
                    if (isInCycle(each, all)) {
                        inCycles++;
                        assertThat(through.contains(each)).as("seed %d", seed).isTrue();
                    }
                }
            }
            keptOut += all.size() - through.size();
        }
        assertThat(keptOut).isGreaterThan(200);
        assertThat(inCycles).isGreaterThan(200);
    }

    private static Nesting randomNesting(List<LockIdentity> locks, SplittableRandom random) {
        List<Nesting.Taken> taken = random.ints(0, LOCKS)
                .distinct()
                .limit(random.nextInt(2, 4))
                .mapToObj(id -> new Nesting.Taken(locks.get(id), false, random.nextInt(6) != 0, null, 0))
                .toList();
        return new Nesting(null, 0, Lineage.NONE, taken.subList(1, taken.size()), taken.get(0), null, null);
    }

    private static boolean isInCycle(Nesting nesting, List<Nesting> all) {
        Set<LockIdentity> reached = new HashSet<>(Set.of(nesting.wanted().lock()));
        for (int round = 0; round < all.size(); round++) {
            for (Nesting each : all) {
                if (startsIn(each, reached)) {
                    reached.add(each.wanted().lock());
                }
            }
        }
        return startsIn(nesting, reached);
    }

    private static boolean startsIn(Nesting nesting, Set<LockIdentity> locks) {
        return nesting.held().stream().anyMatch(held -> held.visible() && locks.contains(held.lock()));
    }
}
