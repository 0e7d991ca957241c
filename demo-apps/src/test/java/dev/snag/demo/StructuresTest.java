package dev.snag.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.demo.buffer.BoundedBuffer;
import dev.snag.demo.buffer.ConditionVariable;
import dev.snag.demo.harness.Conservation;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.lock.SpinLock;
import dev.snag.demo.lock.WriterBitLock;
import dev.snag.demo.set.SplitOrderedMap;
import dev.snag.demo.stack.StampedStack;
import dev.snag.demo.stack.TreiberStack;
import dev.snag.demo.transaction.Cell;
import dev.snag.demo.transaction.TwoPhaseLocking;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

/** What the workloads do not reach. */
class StructuresTest {
    @Test
    void conservationNoticesALossAndADuplicate() {
        AtomicInteger next = new AtomicInteger();

        assertThatThrownBy(() -> Conservation.ofTickets(() -> next.getAndIncrement() & ~1))
                .hasMessage("the number of times that 0 came out is 2 instead of 1");
        assertThatThrownBy(() -> Conservation.ofElements(item -> {}, () -> null))
                .hasMessage("the number of times that 0 came out is 0 instead of 1");
    }

    @Test
    void anIteratorKeepsItsSnapshot() {
        TreiberStack<String> stack = new TreiberStack<>();
        stack.push("a");
        stack.push("b");
        Iterator<String> snapshot = stack.iterator();
        stack.pop();
        stack.push("c");

        assertThat(snapshot).toIterable().containsExactly("b", "a");
    }

    @Test
    void aFullStampedStackRefusesUntilANodeIsFreed() {
        StampedStack<String> stack = new StampedStack<>(1);
        stack.push("a");

        assertThatThrownBy(() -> stack.push("b")).hasMessage("the stack is full");
        assertThat(stack.pop()).isEqualTo("a");
        stack.push("c");
        assertThat(stack.pop()).isEqualTo("c");
    }

    @Test
    void theMapAgreesWithHashMapOnCollidingAndNegativeHashes() {
        SplitOrderedMap<Long, Integer> map = new SplitOrderedMap<>();
        Map<Long, Integer> reference = new HashMap<>();
        Random random = new Random(1);
        for (int i = 0; i < 50_000; i++) {
            long key = ((long) random.nextInt(4) << 32) ^ (random.nextInt(500) * 0x9E37_79B9L & ~3L);
            switch (random.nextInt(4)) {
                case 0 -> assertThat(map.put(key, i)).isEqualTo(reference.put(key, i));
                case 1 -> assertThat(map.putIfAbsent(key, i)).isEqualTo(reference.putIfAbsent(key, i));
                case 2 -> assertThat(map.remove(key)).isEqualTo(reference.remove(key));
                default -> assertThat(map.get(key)).isEqualTo(reference.get(key));
            }
        }
    }

    @Test
    void readersShareTheLock() {
        WriterBitLock lock = new WriterBitLock();
        CountDownLatch inside = new CountDownLatch(Crowd.THREADS);

        Crowd.run(thread -> {
            lock.lockRead();
            inside.countDown();
            assertThat(inside.await(2, TimeUnit.MINUTES)).isTrue();
        });
    }

    @Test
    void anInterruptedWaiterLeavesTheBufferUsable() throws InterruptedException {
        BoundedBuffer<String> buffer = new BoundedBuffer<>(1, ConditionVariable::new);
        Thread.currentThread().interrupt();

        assertThatThrownBy(buffer::take).isInstanceOf(InterruptedException.class);
        buffer.put("a");
        assertThat(buffer.take()).isEqualTo("a");
    }

    @Test
    void signalAllWakesEveryWaiter() {
        SpinLock lock = new SpinLock();
        ConditionVariable allHere = new ConditionVariable(lock);
        int[] arrived = new int[1];

        Crowd.run(thread -> {
            lock.lock();
            if (++arrived[0] == Crowd.THREADS) {
                allHere.signalAll();
            } else {
                allHere.await();
            }
            assertThat(arrived[0]).isEqualTo(Crowd.THREADS);
            lock.unlock();
        });
    }

    @Test
    void aTransactionCannotReachAnUndeclaredCell() {
        assertThatThrownBy(() ->
                        new TwoPhaseLocking().atomically(List.of(), transaction -> transaction.get(new Cell<>(1))))
                .hasMessageContaining("did not declare");
    }
}
