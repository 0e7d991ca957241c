package dev.snag.demo.benchmark;

import dev.snag.demo.buffer.BoundedBuffer;
import dev.snag.demo.buffer.ConditionVariable;
import dev.snag.demo.combining.FlatCombiner;
import dev.snag.demo.counter.CasCounter;
import dev.snag.demo.counter.FetchAndAddCounter;
import dev.snag.demo.lock.GuardedMap;
import dev.snag.demo.lock.SpinLock;
import dev.snag.demo.queue.MichaelScottQueue;
import dev.snag.demo.set.HarrisSet;
import dev.snag.demo.set.SplitOrderedMap;
import dev.snag.demo.snapshot.DoubleCollectSnapshot;
import dev.snag.demo.stack.HazardPointerStack;
import dev.snag.demo.stack.StampedStack;
import dev.snag.demo.stack.TreiberStack;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Each structure beside its counterpart in the JDK. One step is an insertion and a removal, or one update. */
@State(Scope.Benchmark)
public class Structures {
    private static final int LIST_KEYS = 32;
    private static final int MAP_KEYS = 1_024;

    /** What one step does with a random number. */
    private interface Step {
        Object run(int number);
    }

    @Param({
        "TreiberStack",
        "StampedStack",
        "HazardPointerStack",
        "ConcurrentLinkedDeque",
        "MichaelScottQueue",
        "ConcurrentLinkedQueue",
        "HarrisSet",
        "ConcurrentSkipListSet",
        "SplitOrderedMap",
        "ConcurrentHashMap",
        "FetchAndAddCounter",
        "CasCounter",
        "AtomicLong",
        "DoubleCollectSnapshot",
        "CopyOnWriteArrayList",
        "FlatCombiner",
        "SpinLock",
        "ReentrantLock",
        "WriterBitLock",
        "ReentrantReadWriteLock",
        "BoundedBuffer",
        "ArrayBlockingQueue"
    })
    public String structure;

    private Step step;

    @Setup
    public void make() {
        step = switch (structure) {
            case "TreiberStack" ->
                pair(new TreiberStack<Integer>(), TreiberStack::push, (stack, number) -> stack.pop());
            case "StampedStack" ->
                pair(new StampedStack<Integer>(1_024), StampedStack::push, (stack, number) -> stack.pop());
            case "HazardPointerStack" ->
                pair(new HazardPointerStack<Integer>(), HazardPointerStack::push, (stack, number) -> stack.pop());
            case "ConcurrentLinkedDeque" ->
                pair(new ConcurrentLinkedDeque<Integer>(), Deque::push, (stack, number) -> stack.poll());
            case "MichaelScottQueue" ->
                pair(new MichaelScottQueue<Integer>(), MichaelScottQueue::enqueue, (queue, number) -> queue.dequeue());
            case "ConcurrentLinkedQueue" ->
                pair(new ConcurrentLinkedQueue<Integer>(), Queue::add, (queue, number) -> queue.poll());
            case "HarrisSet" ->
                pair(
                        new HarrisSet<Integer>(Integer::compare),
                        (set, number) -> set.add(number % LIST_KEYS),
                        (set, number) -> set.remove(number / LIST_KEYS));
            case "ConcurrentSkipListSet" ->
                pair(
                        new ConcurrentSkipListSet<Integer>(),
                        (set, number) -> set.add(number % LIST_KEYS),
                        (set, number) -> set.remove(number / LIST_KEYS));
            case "SplitOrderedMap" ->
                pair(
                        new SplitOrderedMap<Integer, Integer>(),
                        (map, key) -> map.put(key, key),
                        (map, key) -> map.remove(key ^ 1));
            case "ConcurrentHashMap" ->
                pair(
                        new ConcurrentHashMap<Integer, Integer>(),
                        (map, key) -> map.put(key, key),
                        (map, key) -> map.remove(key ^ 1));
            case "FetchAndAddCounter" -> update(new FetchAndAddCounter()::getAndAdd);
            case "CasCounter" -> update(new CasCounter()::getAndAdd);
            case "AtomicLong" -> update(new AtomicLong()::getAndAdd);
            case "DoubleCollectSnapshot" ->
                pair(
                        new DoubleCollectSnapshot<>(4, 0),
                        (cells, number) -> cells.update(number % 4, number),
                        (cells, number) -> cells.scan());
            case "CopyOnWriteArrayList" ->
                pair(
                        new CopyOnWriteArrayList<>(List.of(0, 0, 0, 0)),
                        (cells, number) -> cells.set(number % 4, number),
                        (cells, number) -> List.copyOf(cells));
            case "FlatCombiner" ->
                pair(
                        new FlatCombiner<>(new ArrayDeque<Integer>()),
                        (queue, number) -> queue.apply(plain -> plain.add(number)),
                        (queue, number) -> queue.apply(Queue::poll));
            case "SpinLock" -> lockedQueue(new SpinLock(), SpinLock::lock, SpinLock::unlock);
            case "ReentrantLock" -> lockedQueue(new ReentrantLock(), Lock::lock, Lock::unlock);
            case "WriterBitLock" ->
                pair(new GuardedMap<Integer, Integer>(), (map, key) -> map.put(key, key), GuardedMap::get);
            case "ReentrantReadWriteLock" -> lockedMap(new ReentrantReadWriteLock());
            case "BoundedBuffer" ->
                pair(
                        new BoundedBuffer<Integer>(1_024, ConditionVariable::new),
                        BoundedBuffer::offer,
                        (buffer, number) -> buffer.poll());
            case "ArrayBlockingQueue" ->
                pair(new ArrayBlockingQueue<Integer>(1_024), Queue::offer, (buffer, number) -> buffer.poll());
            default -> throw new IllegalArgumentException(structure);
        };
    }

    @Benchmark
    public Object step() {
        return step.run(ThreadLocalRandom.current().nextInt(MAP_KEYS));
    }

    private static <T> Step pair(T subject, BiConsumer<T, Integer> first, BiFunction<T, Integer, Object> second) {
        return number -> {
            first.accept(subject, number);
            return second.apply(subject, number);
        };
    }

    private static Step update(LongUnaryOperator add) {
        return number -> add.applyAsLong(number) == 0;
    }

    private static <L> Step lockedQueue(L lock, Consumer<L> acquire, Consumer<L> release) {
        return pair(
                new ArrayDeque<Integer>(),
                (queue, number) -> holding(lock, acquire, release, () -> queue.add(number)),
                (queue, number) -> holding(lock, acquire, release, queue::poll));
    }

    private static Step lockedMap(ReadWriteLock lock) {
        return pair(
                new HashMap<Integer, Integer>(),
                (map, key) -> holding(lock.writeLock(), Lock::lock, Lock::unlock, () -> map.put(key, key)),
                (map, key) -> holding(lock.readLock(), Lock::lock, Lock::unlock, () -> map.get(key)));
    }

    private static <L> Object holding(L lock, Consumer<L> acquire, Consumer<L> release, Supplier<Object> body) {
        acquire.accept(lock);
        try {
            return body.get();
        } finally {
            release.accept(lock);
        }
    }
}
