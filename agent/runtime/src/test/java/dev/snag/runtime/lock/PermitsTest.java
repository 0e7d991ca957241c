package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Limit;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class PermitsTest {
    private final HeldLocks holder = new HeldLocks();

    @AfterEach
    void forgetTheLimit() {
        Limit.SEMAPHORES.reached = false;
    }

    @Test
    void aThreadThatHasHadManySignalsCanStillHoldALock() {
        for (int i = 0; i < 1_000; i++) {
            Permits.taken(holder, new Permits.Usage(), 1, 0, 0);
        }

        assertThat(heldAsLock().isLock()).isTrue();
        assertThat(Limit.SEMAPHORES.reached).isFalse();
    }

    @Test
    void oneLockTooManyIsGivenUpAndReported() {
        Permits.Usage oldest = heldAsLock();
        for (int i = 1; i < 64; i++) {
            heldAsLock();
        }
        assertThat(oldest.isLock()).isTrue();

        heldAsLock();

        assertThat(oldest.isLock()).isFalse();
        assertThat(Limit.SEMAPHORES.reached).isTrue();
    }

    private Permits.Usage heldAsLock() {
        Permits.Usage semaphore = new Permits.Usage();
        for (int pair = 0; pair < 2; pair++) {
            Permits.taken(holder, semaphore, 1, 0, 0);
            Permits.given(holder, semaphore, 1);
        }
        Permits.taken(holder, semaphore, 1, 0, 0);
        return semaphore;
    }
}
