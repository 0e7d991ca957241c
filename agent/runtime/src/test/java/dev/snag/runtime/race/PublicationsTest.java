package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.clock.SlotPool;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class PublicationsTest {
    private static final class Node {
        @SuppressWarnings("UnusedVariable") // The search reads it.
        final Object fixed;

        Object loose;

        Node(Object fixed) {
            this.fixed = fixed;
        }
    }

    private final ThreadState reader = Threads.current();
    private final SlotPool pool = new SlotPool(8, 8, Integer.MAX_VALUE - 1, 16);
    private final ThreadClock writer = new ThreadClock(pool, new Object(), false);
    private final Node holder = new Node(null);
    private final int[] target = new int[1];

    @BeforeEach
    void startTheWriter() {
        writer.begin(null);
    }

    @Test
    void allThatLiesBehindAFinalFieldIsExcused() {
        Node middle = new Node(null);
        middle.loose = new Object[] {target};
        publish(new Node(middle));
        assertThat(isExcused(target)).isTrue();
    }

    @Test
    void aPathWithNoFinalFieldExcusesNothing() {
        Node published = new Node(null);
        published.loose = target;
        publish(published);
        assertThat(isExcused(target)).isFalse();
        assertThat(isExcused(published)).isFalse();
    }

    @Test
    void aWriteAfterThePublicationIsNotExcused() {
        publish(new Node(target));
        new SyncClock().release(writer);
        assertThat(isExcused(target)).isFalse();
    }

    @Test
    void aFinalFieldThatLeadsBackExcusesNeitherTheHolderNorWhatItHolds() {
        Node outer = new Node(target);
        outer.loose = new Node(outer);
        Publications.note(outer.loose, outer, writer.epoch);
        assertThat(isExcused(outer)).isFalse();
        assertThat(isExcused(target)).isFalse();
    }

    private void publish(Node node) {
        holder.loose = node;
        Publications.note(holder.loose, holder, writer.epoch);
    }

    private boolean isExcused(Object read) {
        return Publications.freeze(read, writer.epoch, reader);
    }
}
