package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.code.LockLabel;
import org.junit.jupiter.api.Test;

class ApproachTest {
    private final Approach approach = new Approach(new Nesting(null, 0, null, null, null, null, null));

    @Test
    void oneWhoseLocksAreAllCollectedRetiresUntilItGetsAnother() {
        LockIdentity first = new LockIdentity(1, new LockLabel("Row", null, false), this);
        LockIdentity second = new LockIdentity(2, first.label, this);
        assertThat(approach.add(first)).isTrue();
        LockGroup.sweep();
        assertThat(approach.retireIfDead()).isFalse();
        assertThat(Approach.OPENED.drain()).containsOnlyOnce(approach);

        first.clear();
        LockGroup.sweep();

        assertThat(approach.retireIfDead()).isTrue();
        assertThat(approach.add(second)).isTrue();
        assertThat(approach.contains(second)).isTrue();
        assertThat(Approach.OPENED.drain()).containsOnlyOnce(approach);
    }
}
