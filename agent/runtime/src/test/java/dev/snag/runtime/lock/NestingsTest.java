package dev.snag.runtime.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The thread never runs: the test tells the lock detector what it has done. */
class NestingsTest {
    private final WovenClass owner = new WovenClass(null, "Bank", null, Role.APPLICATION);
    private final int site = Sites.add(new LockSite(owner, "move", 1, 0, null));
    private final ThreadState thread = Threads.of(new Thread("teller"));
    private final Lock gate = new ReentrantLock();
    private final Lock from = new ReentrantLock();
    private final Lock to = new ReentrantLock();
    private final List<Nesting> kept = new ArrayList<>();

    @AfterEach
    void giveTheRoomBack() {
        recorded();
        kept.forEach(Nestings::forget);
        Approach.OPENED.drain();
    }

    @Test
    void aLockAloneOrTakenAgainAddsNoOrder() {
        nest(from);
        nest(from, from);

        assertThat(recorded()).isEmpty();
    }

    @Test
    void eachCombinationIsRecordedOnce() {
        nest(from, to);
        nest(from, to);
        assertThat(recorded()).hasSize(1);

        nest(to, from);
        assertThat(recorded()).hasSize(1);

        nest(gate, from, to);
        assertThat(recorded()).extracting(nesting -> nesting.held().size()).containsExactly(1, 2);
    }

    @Test
    void aTryAddsNoOrderButWhatItWinsIsHeld() {
        take(gate, false, true);
        take(from, false, false);
        assertThat(recorded()).isEmpty();

        take(to, false, true);
        assertThat(recorded())
                .singleElement()
                .satisfies(nesting -> assertThat(nesting.held()).hasSize(2));
    }

    @Test
    void theModesOfALockAreToldApartAndADowngradeAddsNoOrder() {
        ReentrantReadWriteLock table = new ReentrantReadWriteLock();
        take(table.writeLock(), false, true);
        take(table.readLock(), true, true);
        assertThat(recorded()).isEmpty();

        nest(to);
        Acquisitions.unlock(LockState.syncOf(table.writeLock()), false, thread);
        nest(to);

        assertThat(recorded())
                .extracting(nesting -> nesting.held().get(0).shared())
                .containsExactly(false, true);
    }

    @Test
    void aCombinationIsRecordedAgainAfterAStartOrJoin() {
        nest(from, to);
        Lineage beforeTheStart = Lineage.closeStretch(thread);
        nest(from, to);

        assertThat(recorded())
                .extracting(nesting -> beforeTheStart.includes(thread.record.id, nesting.stretch()))
                .containsExactly(true, false);
    }

    @Test
    void takingALockBackAfterAWaitIsAnAcquisition() {
        take(from, false, true);
        take(to, false, true);
        Nesting first = recorded().get(0);

        Acquisitions.suspend(LockState.syncOf(from), false, thread, site);
        Acquisitions.resume(thread);

        assertThat(recorded())
                .singleElement()
                .satisfies(back -> assertThat(back.wanted().lock())
                        .isSameAs(first.held().get(0).lock()));
    }

    @Test
    void aThreadThatMayHoldAnUnseenGateAddsNoOrder() {
        thread.mayHoldUnseenLocks = true;

        nest(from, to);

        assertThat(recorded()).isEmpty();
    }

    @Test
    void aBusySiteGoesOnWithBitsAndLosesNoLock() {
        List<Lock> rows = Stream.<Lock>generate(ReentrantLock::new).limit(1_500).toList();

        rows.forEach(row -> nest(gate, row));

        assertThat(recorded()).hasSize(1_000);
        Approach approach = Approach.OPENED.drain().stream()
                .reduce((earlier, later) -> later)
                .orElseThrow();
        assertThat(rows.subList(1_000, rows.size()))
                .allMatch(row -> approach.knows(LockState.ofLock(LockState.syncOf(row), row, thread, site)));
    }

    private void nest(Lock... locks) {
        Stream.of(locks).forEach(lock -> take(lock, false, true));
        Stream.of(locks).forEach(lock -> Acquisitions.unlock(LockState.syncOf(lock), false, thread));
    }

    private void take(Lock lock, boolean shared, boolean blocking) {
        HeldLocks.of(thread).lockSite = site;
        Acquisitions.wantLock(LockState.syncOf(lock), lock, shared, blocking, thread);
        Acquisitions.granted(thread);
    }

    /** Since the last call. */
    private List<Nesting> recorded() {
        List<Nesting> drained = Nestings.RECORDED.drain();
        kept.addAll(drained);
        return drained.stream()
                .filter(nesting -> nesting.thread() == thread.record)
                .toList();
    }
}
