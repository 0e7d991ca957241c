package explored;

import static explored.Expectations.fails;
import static explored.Expectations.passes;
import static explored.Steps.require;
import static explored.Steps.together;
import static explored.Steps.twice;

import dev.snag.api.Snag;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashMap;
import java.util.Hashtable;
import java.util.List;
import java.util.Map;
import java.util.Vector;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;

/** Lost updates, check-then-act, and locks. */
final class Atomicity {
    private static final ReentrantLock FRONT = new ReentrantLock();
    private static final ReentrantLock BACK = new ReentrantLock();

    static void explore() {
        fails("volatile increment", "exception", () -> twice(it -> it.count++, it -> it.count == 2));
        fails(
                "handle increment",
                "exception",
                () -> twice(it -> Shared.COUNT.setVolatile(it, (int) Shared.COUNT.getVolatile(it) + 1), it -> it.count == 2));
        passes("handle addition", () -> twice(it -> Shared.COUNT.getAndAdd(it, 1), it -> it.count == 2));
        fails("plain increment", "data-race", () -> twice(it -> it.plain++, it -> true));
        fails("intended race", "exception", () -> twice(it -> it.roughCount++, it -> it.roughCount == 2));
        fails("race on a map", "data-race", () -> {
            Map<Integer, Integer> map = new HashMap<>();
            together(() -> map.put(1, 1), () -> map.put(2, 2));
        });
        for (var kind : List.<Supplier<Map<Integer, Integer>>>of(
                ConcurrentHashMap::new, ConcurrentSkipListMap::new, Hashtable::new)) {
            String name = kind.get().getClass().getSimpleName();
            fails("check and act on " + name, "exception", () -> {
                Map<Integer, Integer> map = kind.get();
                Snag.Block count = () -> map.put(1, map.getOrDefault(1, 0) + 1);
                together(count, count);
                require(map.get(1) == 2);
            });
            passes("merge on " + name, () -> {
                Map<Integer, Integer> map = kind.get();
                Snag.Block count = () -> map.merge(1, 1, Integer::sum);
                together(count, count);
                require(map.get(1) == 2);
            });
        }
        passes("vector under its own lock", () -> {
            Vector<Integer> vector = new Vector<>();
            AtomicInteger next = new AtomicInteger();
            together(() -> vector.add(-1), () -> {
                synchronized (vector) {
                    vector.add(next.incrementAndGet());
                    vector.add(next.incrementAndGet());
                }
            });
            require(vector.indexOf(2) == vector.indexOf(1) + 1);
        });
        fails("vectors compared both ways", "deadlock", () -> {
            Vector<Integer> one = new Vector<>(List.of(1));
            Vector<Integer> other = new Vector<>(List.of(1));
            together(() -> one.equals(other), () -> other.equals(one));
        });
        fails("buffers appended both ways", "deadlock", () -> {
            StringBuffer one = new StringBuffer("a");
            StringBuffer other = new StringBuffer("b");
            together(() -> one.append(other), () -> other.append(one));
        });
        fails(
                "locks that outlive the schedule",
                "deadlock",
                () -> together(() -> nest(FRONT, BACK), () -> nest(BACK, FRONT)));
        passes("the same locks afterwards", () -> together(() -> nest(FRONT, BACK), () -> nest(FRONT, BACK)));
        fails("a try that fails", "exception", () -> {
            ReentrantLock lock = new ReentrantLock();
            together(() -> nest(lock, lock), () -> {
                require(lock.tryLock());
                lock.unlock();
            });
        });
        passes("printing with a callback", () -> {
            Shared shared = new Shared();
            PrintStream out = new PrintStream(OutputStream.nullOutputStream());
            Object shown = new Object() {
                @Override
                public String toString() {
                    return "" + shared.count + shared.count;
                }
            };
            together(() -> out.printf("%s", shown), () -> out.printf("%s", shown));
        });
    }

    static void nest(ReentrantLock outer, ReentrantLock inner) {
        outer.lock();
        try {
            inner.lock();
            inner.unlock();
        } finally {
            outer.unlock();
        }
    }
}
