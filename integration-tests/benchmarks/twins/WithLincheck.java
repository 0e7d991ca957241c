import dev.snag.demo.barrier.GenerationBarrierTwin;
import dev.snag.demo.buffer.BoundedBuffer;
import dev.snag.demo.buffer.ConditionVariableTwin;
import dev.snag.demo.combining.FlatCombiner;
import dev.snag.demo.combining.FlatCombinerTwin;
import dev.snag.demo.counter.CasCounterTwin;
import dev.snag.demo.counter.Counter;
import dev.snag.demo.counter.FetchAndAddCounterTwin;
import dev.snag.demo.harness.Crowd;
import dev.snag.demo.lock.Atomically;
import dev.snag.demo.lock.GuardedMapTwin;
import dev.snag.demo.lock.SpinLockTwin;
import dev.snag.demo.queue.MichaelScottQueueTwin;
import dev.snag.demo.set.HarrisSetTwin;
import dev.snag.demo.set.SplitOrderedMapTwin;
import dev.snag.demo.snapshot.DoubleCollectSnapshotTwin;
import dev.snag.demo.stack.HazardPointerStackTwin;
import dev.snag.demo.stack.StampedStackTwin;
import dev.snag.demo.stack.TreiberStackTwin;
import dev.snag.demo.transaction.Cell;
import dev.snag.demo.transaction.TwoPhaseLockingTwin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Timer;
import java.util.TimerTask;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jetbrains.lincheck.Lincheck;
import org.jetbrains.lincheck.LincheckAssertionError;
import org.jetbrains.lincheck.datastructures.IntGen;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.Operation;
import org.jetbrains.lincheck.datastructures.Param;

/**
 * With a twin's name and a number of seconds, prints whether Lincheck's model checker catches it in that time. It gets
 * the demos' operations, arguments and scenario sizes, and is spared the shrinking.
 */
public class WithLincheck {
    static final String KEYS = "1:4";
    static final String VALUES = "1:99";

    public static void main(String[] args) {
        new Timer(true)
                .schedule(
                        new TimerTask() {
                            @Override
                            public void run() {
                                finish(false);
                            }
                        },
                        Long.parseLong(args[1]) * 1_000);
        try {
            check(args[0]);
            finish(false);
        } catch (LincheckAssertionError failure) {
            System.err.println(failure.getMessage());
            finish(true);
        }
    }

    static void finish(boolean caught) {
        System.out.println(caught);
        Runtime.getRuntime().halt(0);
    }

    static void check(String name) {
        switch (name) {
            case "treiber-stack" -> check(Treiber.class, 3);
            case "stamped-stack" -> check(Stamped.class, 5);
            case "hazard-stack" -> check(Hazard.class, 5);
            case "ms-queue" -> check(MichaelScott.class, 3);
            case "jdk-queue" -> check(JdkQueue.class, 3);
            case "harris-set" -> check(Harris.class, 5);
            case "split-ordered-map" -> check(SplitOrdered.class, 3);
            case "jdk-map" -> check(JdkMap.class, 3);
            case "jdk-skip-list" -> check(JdkSortedMap.class, 3);
            case "faa-counter" -> check(FetchAndAdd.class, 3);
            case "cas-counter" -> check(Cas.class, 3);
            case "snapshot" -> check(Snapshot.class, 3);
            case "flat-combining" -> check(Combining.class, 3);
            case "spin-lock" -> check(Spin.class, 3);
            case "read-write-lock" -> check(ReadWrite.class, 3);
            case "barrier" -> check(Barrier.class, 3);
            case "bounded-buffer" -> Lincheck.runConcurrentTest(WithLincheck::handOver);
            case "transactions" -> check(Bank.class, 3);
            default -> throw new IllegalArgumentException("no operations are declared for " + name);
        }
    }

    static void check(Class<?> operations, int perThread) {
        new ModelCheckingOptions()
                .threads(3)
                .actorsPerThread(perThread)
                .actorsBefore(2)
                .actorsAfter(3)
                .invocationsPerIteration(100)
                .minimizeFailedScenario(false)
                .check(operations);
    }

    static void handOver() {
        BoundedBuffer<Integer> buffer = new BoundedBuffer<>(1, ConditionVariableTwin::new);
        try {
            Crowd.pair(thread -> {
                for (int item = 1; item <= 2; item++) {
                    if (thread == 0) {
                        buffer.put(item);
                    } else {
                        buffer.take();
                    }
                }
            });
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }

    public static class Treiber {
        final TreiberStackTwin<Integer> stack = new TreiberStackTwin<>();

        @Operation
        public void push(@Param(gen = IntGen.class, conf = VALUES) int item) {
            stack.push(item);
        }

        @Operation
        public Integer pop() {
            return stack.pop();
        }

        @Operation
        public Integer peek() {
            return stack.peek();
        }

        @Operation
        public List<Integer> toList() {
            List<Integer> items = new ArrayList<>();
            stack.forEach(items::add);
            return items;
        }
    }

    public static class Stamped {
        final StampedStackTwin<Integer> stack = new StampedStackTwin<>(64);

        @Operation
        public void push(@Param(gen = IntGen.class, conf = VALUES) int item) {
            stack.push(item);
        }

        @Operation
        public Integer pop() {
            return stack.pop();
        }
    }

    public static class Hazard {
        final HazardPointerStackTwin<Integer> stack = new HazardPointerStackTwin<>();

        @Operation
        public void push(@Param(gen = IntGen.class, conf = VALUES) int item) {
            stack.push(item);
        }

        @Operation
        public Integer pop() {
            return stack.pop();
        }
    }

    public static class MichaelScott {
        final MichaelScottQueueTwin<Integer> queue = new MichaelScottQueueTwin<>();

        @Operation
        public void enqueue(@Param(gen = IntGen.class, conf = VALUES) int item) {
            queue.enqueue(item);
        }

        @Operation
        public Integer dequeue() {
            return queue.dequeue();
        }
    }

    public static class JdkQueue {
        final Queue<Integer> queue = new ArrayDeque<>();

        @Operation
        public boolean offer(@Param(gen = IntGen.class, conf = VALUES) int item) {
            return queue.offer(item);
        }

        @Operation
        public Integer poll() {
            return queue.poll();
        }

        @Operation
        public Integer peek() {
            return queue.peek();
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = KEYS)
    public static class Harris {
        final HarrisSetTwin<Integer> set = new HarrisSetTwin<>(Integer::compare);

        @Operation(params = "key")
        public boolean add(int key) {
            return set.add(key);
        }

        @Operation(params = "key")
        public boolean remove(int key) {
            return set.remove(key);
        }

        @Operation(params = "key")
        public boolean contains(int key) {
            return set.contains(key);
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = KEYS)
    @Param(name = "value", gen = IntGen.class, conf = VALUES)
    public static class SplitOrdered {
        final SplitOrderedMapTwin<Integer, Integer> map = new SplitOrderedMapTwin<>();

        @Operation(params = "key")
        public Integer get(int key) {
            return map.get(key);
        }

        @Operation(params = {"key", "value"})
        public Integer put(int key, int value) {
            return map.put(key, value);
        }

        @Operation(params = {"key", "value"})
        public Integer putIfAbsent(int key, int value) {
            return map.putIfAbsent(key, value);
        }

        @Operation(params = "key")
        public Integer remove(int key) {
            return map.remove(key);
        }
    }

    public static class JdkMap {
        final Map<Integer, Integer> map = newMap();

        Map<Integer, Integer> newMap() {
            return new HashMap<>();
        }

        @Operation
        public Integer get(@Param(gen = IntGen.class, conf = KEYS) int key) {
            return map.get(key);
        }

        @Operation
        public Integer put(
                @Param(gen = IntGen.class, conf = KEYS) int key, @Param(gen = IntGen.class, conf = VALUES) int value) {
            return map.put(key, value);
        }

        @Operation
        public Integer putIfAbsent(
                @Param(gen = IntGen.class, conf = KEYS) int key, @Param(gen = IntGen.class, conf = VALUES) int value) {
            return map.putIfAbsent(key, value);
        }

        @Operation
        public Integer remove(@Param(gen = IntGen.class, conf = KEYS) int key) {
            return map.remove(key);
        }
    }

    public static class JdkSortedMap extends JdkMap {
        @Override
        Map<Integer, Integer> newMap() {
            return new TreeMap<>();
        }
    }

    public static class FetchAndAdd {
        final Counter counter = newCounter();

        Counter newCounter() {
            return new FetchAndAddCounterTwin();
        }

        @Operation
        public long getAndAdd(@Param(gen = IntGen.class, conf = "1:9") int amount) {
            return counter.getAndAdd(amount);
        }

        @Operation
        public long get() {
            return counter.get();
        }
    }

    public static class Cas extends FetchAndAdd {
        @Override
        Counter newCounter() {
            return new CasCounterTwin();
        }
    }

    public static class Snapshot {
        final DoubleCollectSnapshotTwin<Integer> snapshot = new DoubleCollectSnapshotTwin<>(4, 0);

        @Operation
        public void update(
                @Param(gen = IntGen.class, conf = "0:3") int index,
                @Param(gen = IntGen.class, conf = VALUES) int value) {
            snapshot.update(index, value);
        }

        @Operation
        public List<Integer> scan() {
            return snapshot.scan();
        }
    }

    public static class Combining {
        final FlatCombiner<Queue<Integer>> combiner = new FlatCombinerTwin<>(new PriorityQueue<>());

        @Operation
        public Boolean add(@Param(gen = IntGen.class, conf = VALUES) int item) {
            return combiner.apply(queue -> queue.add(item));
        }

        @Operation
        public Integer remove() {
            return combiner.apply(queue -> queue.remove());
        }

        @Operation
        public Integer size() {
            return combiner.apply(Queue::size);
        }
    }

    public static class Spin {
        final Atomically<TreeSet<Integer>> set = new Atomically<>(new TreeSet<>(), new SpinLockTwin());

        @Operation
        public Boolean add(@Param(gen = IntGen.class, conf = "1:9") int item) {
            return set.apply(tree -> tree.add(item));
        }

        @Operation
        public Integer pollFirst() {
            return set.apply(TreeSet::pollFirst);
        }

        @Operation
        public Integer last() {
            return set.apply(TreeSet::last);
        }
    }

    @Param(name = "key", gen = IntGen.class, conf = "1:3")
    @Param(name = "value", gen = IntGen.class, conf = VALUES)
    public static class ReadWrite {
        final GuardedMapTwin<Integer, Integer> map = new GuardedMapTwin<>();

        @Operation(params = "key")
        public Integer get(int key) {
            return map.get(key);
        }

        @Operation(params = {"key", "value"})
        public Integer put(int key, int value) {
            return map.put(key, value);
        }

        @Operation(params = "key")
        public Integer remove(int key) {
            return map.remove(key);
        }
    }

    public static class Barrier {
        final GenerationBarrierTwin barrier = new GenerationBarrierTwin(2);

        @Operation
        public int arrive() {
            return barrier.arrive();
        }
    }

    @Param(name = "account", gen = IntGen.class, conf = "0:2")
    public static class Bank {
        final TwoPhaseLockingTwin transactions = new TwoPhaseLockingTwin();
        final List<Cell<Integer>> accounts = List.of(new Cell<>(2), new Cell<>(2), new Cell<>(2));

        @Operation(params = {"account", "account"})
        public int transfer(int from, int to) {
            Cell<Integer> payer = accounts.get(from);
            Cell<Integer> payee = accounts.get(to);
            return transactions.atomically(List.of(payer, payee), transaction -> {
                transaction.set(payee, transaction.get(payee) + 1);
                transaction.set(payer, transaction.get(payer) - 1);
                return transaction.get(payer);
            });
        }

        @Operation
        public List<Integer> balances() {
            return transactions.atomically(
                    accounts,
                    transaction -> accounts.stream().map(transaction::get).toList());
        }
    }
}
