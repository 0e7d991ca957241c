// why: Each of these shares a collection, an array or a field with no race on it.
// expect: data-race subject=*$ImmutableBehindInnerClass.slot
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Exchanger;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

public class CollectionsSharedSafely {
    public static void main(String[] args) throws Throwable {
        PresizedMapPerThread.run();
        HalvesOfOneList.run();
        SubclassThatLocks.run();
        SubclassThatDelegates.run();
        ViewsUnderWrappersLock.run();
        DrainedThenHandedOn.run();
        FixedListByIndex.run();
        CopyThatFailsAtOnce.run();
        PlainHandleUnderRelease.run();
        ImmutableBehindInnerClass.run();
        System.out.println("done");
    }

    static class PresizedMapPerThread {
        static void run() throws Throwable {
            Map<String, Integer> totals = old(new TreeMap<>(Map.of("a", 0, "b", 0)));
            both(() -> totals.merge("a", 1, Integer::sum), () -> {
                totals.computeIfPresent("b", (key, total) -> total + 1);
                totals.putIfAbsent("b", 0);
                totals.containsKey("a");
            });
        }
    }

    static class HalvesOfOneList {
        static void run() throws Throwable {
            List<Integer> list = old(new ArrayList<>(List.of(4, 3, 2, 1)));
            both(() -> list.subList(0, 2).set(1, 0), () -> {
                list.subList(2, 4).set(1, 0);
                list.get(0);
            });
            both(
                    () -> Collections.sort(list.subList(0, 2)),
                    () -> list.subList(2, 4).sort(null));
        }
    }

    static class SubclassThatLocks {
        static void run() throws Throwable {
            Map<String, Integer> map = old(new LinkedHashMap<>() {
                @Override
                public synchronized Integer put(String key, Integer value) {
                    return super.put(key, value);
                }

                @Override
                public synchronized Integer get(Object key) {
                    return super.get(key);
                }
            });
            both(() -> map.put("a", 1), () -> {
                map.put("b", 2);
                map.get("a");
            });
        }
    }

    static class SubclassThatDelegates {
        static void run() throws Throwable {
            Map<String, Integer> inner = new ConcurrentHashMap<>();
            Map<String, Integer> map = old(new HashMap<>() {
                @Override
                public Integer put(String key, Integer value) {
                    return inner.put(key, value);
                }

                @Override
                public int size() {
                    return inner.size();
                }
            });
            both(() -> map.put("a", 1), () -> {
                map.put("b", 2);
                map.size();
            });
        }
    }

    static class ViewsUnderWrappersLock {
        static void run() throws Throwable {
            Map<String, Integer> map = Collections.synchronizedMap(old(new HashMap<>()));
            both(() -> map.put("a", 1), () -> {
                Set<String> keys = map.keySet();
                keys.contains("a");
                keys.forEach(String::length);
                new ArrayList<>(map.values()).size();
                synchronized (map) {
                    use((int) keys.stream().count());
                    for (Map.Entry<String, Integer> entry : map.entrySet()) {
                        entry.setValue(2);
                    }
                }
            });
        }
    }

    static class DrainedThenHandedOn {
        static void run() throws Throwable {
            BlockingQueue<Integer> queue = new LinkedBlockingQueue<>(List.of(1, 2));
            List<Integer> batch = old(new ArrayList<>());
            Exchanger<String> exchanger = new Exchanger<>();
            both(
                    () -> {
                        queue.drainTo(batch);
                        exchanger.exchange("");
                        queue.drainTo(batch);
                    },
                    () -> {
                        exchanger.exchange("");
                        use(batch.size());
                    });
        }
    }

    static class FixedListByIndex {
        static void run() throws Throwable {
            List<String> slots = Arrays.asList(old(new String[2]));
            both(() -> slots.set(0, "a"), () -> {
                slots.set(1, "b");
                use(slots.size());
            });
        }
    }

    static class CopyThatFailsAtOnce {
        static void run() throws Throwable {
            int[] target = old(new int[2]);
            both(
                    () -> {
                        try {
                            System.arraycopy(new int[4], 0, target, 0, 4);
                        } catch (IndexOutOfBoundsException expected) {
                            use(0);
                        }
                    },
                    () -> use(target[0]));
        }
    }

    static class PlainHandleUnderRelease {
        static void run() throws Throwable {
            Cell cell = old(new Cell());
            VarHandle value = MethodHandles.lookup().findVarHandle(Cell.class, "value", int.class);
            VarHandle full = MethodHandles.lookup().findVarHandle(Cell.class, "full", boolean.class);
            both(
                    () -> {
                        value.set(cell, 1);
                        full.setRelease(cell, true);
                    },
                    () -> {
                        until(() -> (boolean) full.getAcquire(cell));
                        use((int) value.get(cell));
                    });
        }

        static class Cell {
            int value;
            boolean full;
        }
    }

    static class ImmutableBehindInnerClass {
        static void run() throws Throwable {
            Owner owner = old(new Owner());
            both(
                    () -> {
                        int[] values = new int[1];
                        use(0);
                        values[0] = 1;
                        slot = owner.new Snapshot(values);
                    },
                    () -> {
                        until(() -> slot != null);
                        use(slot.values[0]);
                    });
        }

        static Owner.Snapshot slot;

        static class Owner {
            class Snapshot {
                final int[] values;

                Snapshot(int[] values) {
                    this.values = values;
                }

                Owner owner() {
                    return Owner.this;
                }
            }
        }
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(
                () -> {
                    try {
                        action.run();
                    } catch (Throwable failure) {
                        failure.printStackTrace();
                        System.exit(1);
                    }
                },
                name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Throwable;
    }

    static void until(Check check) throws Throwable {
        while (!check.holds()) {
            Thread.sleep(1);
        }
    }

    interface Check {
        boolean holds() throws Throwable;
    }

    /** Synchronises with nobody, and so ends the time in which new objects go unchecked. */
    static int use(int value) {
        new AtomicInteger().set(value);
        return value;
    }

    /** Makes it no longer a new object, which would go unchecked. */
    static <T> T old(T object) {
        new AtomicInteger().set(0);
        return object;
    }
}
