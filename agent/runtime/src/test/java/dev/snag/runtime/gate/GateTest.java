package dev.snag.runtime.gate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class GateTest {
    private final WovenClass owner = new WovenClass(null, "Hot", null, Role.APPLICATION);
    private final Site hot = new Site(owner, "run", 1);
    private final Site cold = new Site(owner, "run", 2);
    private final ThreadState thread = Threads.of(new Thread());

    @AfterEach
    void wakeAll() {
        Rest.startAfresh();
    }

    @Test
    void onlyASiteThatHasRunOftenRests() {
        assertThat(admitted(hot, 20_000)).isEqualTo(20_000);
        Rests.set(true);

        assertThat(admitted(hot, 10)).isZero();
        assertThat(Gate.admitsLock(hot, thread)).isFalse();
        assertThat(admitted(cold, 100)).isEqualTo(100);
        assertThat(admitted(cold, 20_000)).isBetween(500, 10_000);

        Rests.set(false);
        assertThat(admitted(hot, 20_000) + admitted(cold, 20_000)).isEqualTo(40_000);
    }

    @Test
    void aFreshStartForgetsWhatWasTired() {
        Rests.tire(hot);
        Rests.set(true);
        Rest.startAfresh();

        assertThat(Rest.hasBegun()).isFalse();
        Rests.set(true);
        assertThat(admitted(hot, 100)).isEqualTo(100);
    }

    @Test
    void anOptimisticThreadHasOnlyItsWritesChecked() {
        Gate.setOptimistic(true, thread);
        assertThat(admitted(cold, 2_000)).isZero();
        assertThat(Gate.admits(cold, true, thread)).isTrue();
        assertThat(Gate.admitsLock(cold, thread)).isTrue();
        assertThat(admitted(cold, 2_000)).isZero();

        Gate.setOptimistic(false, thread);
        assertThat(admitted(cold, 2_000)).isEqualTo(2_000);
    }

    private int admitted(Site site, int reads) {
        int admitted = 0;
        for (int i = 0; i < reads; i++) {
            admitted += Gate.admits(site, false, thread) ? 1 : 0;
        }
        return admitted;
    }
}
