// why: Each of these races, although it looks much like a hand-off that the JDK makes safe.
// expect: data-race subject=*$WrittenAfterRegistration.data
// expect: data-race subject=*$SameLoggerOrdersNothing.data
// expect: data-race subject=*$ThreadLocalOrdersNothing.data
// expect: data-race subject=*$CounterInFilter.data
// expect: data-race subject=*$CountWhileThreadLives.data
// expect: data-race subject=*$EnumMutatedLater.data
// expect: data-race subject=*$LambdaCapturesItsHolder$Holder.task
// expect: data-race subject=*$Slot[]
// expect: data-race subject=java.util.HashMap mentions=InnerObjectInMap
// expect: data-race subject=java.util.HashMap mentions=SameExistingKey
// expect: data-race subject=java.util.LinkedHashMap mentions=LeastRecentlyUsedCache
// expect: data-race subject=java.util.ArrayList mentions=SuperCallThroughMiddleClass
// expect: data-race subject=java.util.TreeMap mentions=StreamOfWrappedValues
// expect: data-race subject=java.util.LinkedList mentions=WrapperAndBareList
// expect: data-race subject=java.util.StringJoiner mentions=SharedJoiner
// expect: data-race subject=java.lang.String[] mentions=FixedListAgainstArray
// expect: data-race subject=char[] mentions=BuilderCopiesIntoBuffer
// expect: data-race subject=*$PlainStaticHandle.data
// expect: data-race subject=*$PlainUnsafeWrite$Base.total
// alone: It must be the first to use these parts of the JDK.
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;

public class RacesBesideJdkEdges {
    public static void main(String[] args) throws Throwable {
        WrittenAfterRegistration.run();
        SameLoggerOrdersNothing.run();
        ThreadLocalOrdersNothing.run();
        CounterInFilter.run();
        CountWhileThreadLives.run();
        EnumMutatedLater.run();
        LambdaCapturesItsHolder.run();
        InnerObjectInArray.run();
        InnerObjectInMap.run();
        SameExistingKey.run();
        LeastRecentlyUsedCache.run();
        SuperCallThroughMiddleClass.run();
        StreamOfWrappedValues.run();
        WrapperAndBareList.run();
        SharedJoiner.run();
        FixedListAgainstArray.run();
        BuilderCopiesIntoBuffer.run();
        PlainStaticHandle.run();
        PlainUnsafeWrite.run();
        System.out.println("done");
    }

    static class WrittenAfterRegistration {
        static int data;

        static void run() throws Throwable {
            Logger logger = Logger.getAnonymousLogger();
            inTurn(
                    () -> {
                        logger.setFilter(record -> data < 0);
                        data = 1;
                    },
                    () -> {
                        logger.info("x");
                    });
        }
    }

    static class SameLoggerOrdersNothing {
        static int data;

        static void run() throws Throwable {
            inTurn(
                    () -> {
                        data = 1;
                        Logger.getLogger("shared").fine("x");
                    },
                    () -> {
                        Logger.getLogger("shared").getLevel();
                        data++;
                    });
        }
    }

    static class ThreadLocalOrdersNothing {
        static int data;

        static void run() throws Throwable {
            ThreadLocal<Runnable> local = new ThreadLocal<>();
            Runnable value = () -> {};
            inTurn(
                    () -> {
                        data = 1;
                        local.set(value);
                    },
                    () -> {
                        local.set(value);
                        local.get().run();
                        data++;
                    });
        }
    }

    static class CounterInFilter {
        static int data;

        static void run() throws Throwable {
            Logger logger = Logger.getAnonymousLogger();
            logger.setFilter(record -> ++data < 0);
            both(() -> logger.info("a"), () -> logger.info("b"));
        }
    }

    static class CountWhileThreadLives {
        static int data;

        static void run() throws Throwable {
            Turn written = new Turn();
            Turn counted = new Turn();
            both(
                    () -> {
                        data = 1;
                        written.give();
                        counted.await();
                    },
                    () -> {
                        written.await();
                        Thread.activeCount();
                        data++;
                        counted.give();
                    });
        }
    }

    static class EnumMutatedLater {
        static int data;

        static void run() throws Throwable {
            inTurn(() -> EnumSet.allOf(Unit.class).forEach(unit -> data = 1), () -> {
                EnumSet.allOf(Unit.class).forEach(unit -> data++);
            });
        }

        enum Unit {
            GRAM
        }
    }

    static class LambdaCapturesItsHolder {
        static void run() throws Throwable {
            Holder holder = old(new Holder());
            both(holder::arm, () -> {
                until(() -> holder.task != null);
                holder.task.run();
            });
        }

        static class Holder {
            Runnable task;
            int runs;

            void arm() {
                task = () -> runs++;
            }
        }
    }

    static class InnerObjectInArray {
        static void run() throws Throwable {
            Holder holder = old(new Holder());
            both(() -> holder.slots[0] = holder.new Slot(), () -> until(() -> holder.slots[0] != null));
        }

        static class Holder {
            final Slot[] slots = new Slot[1];

            class Slot {
                Holder holder() {
                    return Holder.this;
                }
            }
        }
    }

    static class InnerObjectInMap {
        static void run() throws Throwable {
            Holder holder = old(new Holder());
            inTurn(() -> holder.slots.put("a", holder.new Slot()), () -> {
                holder.slots.get("a");
            });
        }

        static class Holder {
            final Map<String, Slot> slots = new HashMap<>();

            class Slot {
                Holder holder() {
                    return Holder.this;
                }
            }
        }
    }

    static class SameExistingKey {
        static void run() throws Throwable {
            Map<String, Integer> totals = old(new HashMap<>(Map.of("a", 0)));
            inTurn(() -> totals.merge("a", 1, Integer::sum), () -> {
                totals.get("a");
            });
        }
    }

    static class LeastRecentlyUsedCache {
        static void run() throws Throwable {
            Map<String, Integer> cache = old(new LinkedHashMap<>(4, 1, true) {
                @Override
                protected boolean removeEldestEntry(Map.Entry<String, Integer> eldest) {
                    return size() > 2;
                }
            });
            cache.put("a", 1);
            cache.put("b", 1);
            inTurn(() -> cache.get("a"), () -> {
                cache.get("b");
            });
        }
    }

    static class SuperCallThroughMiddleClass {
        static void run() throws Throwable {
            List<String> list = old(new Audited());
            inTurn(() -> list.add("a"), () -> {
                list.add("b");
            });
        }

        static class Named extends ArrayList<String> {}

        static class Audited extends Named {
            @Override
            public boolean add(String item) {
                return super.add(item.trim());
            }
        }
    }

    static class StreamOfWrappedValues {
        static void run() throws Throwable {
            Map<String, Integer> map = Collections.synchronizedMap(old(new TreeMap<>()));
            Collection<Integer> values = map.values();
            inTurn(() -> map.put("a", 1), () -> {
                use((int) values.stream().count());
            });
        }
    }

    static class WrapperAndBareList {
        static void run() throws Throwable {
            List<String> bare = old(new LinkedList<>());
            List<String> wrapped = Collections.synchronizedList(bare);
            inTurn(() -> wrapped.add("a"), () -> {
                bare.isEmpty();
            });
        }
    }

    static class SharedJoiner {
        static void run() throws Throwable {
            StringJoiner joiner = old(new StringJoiner(","));
            inTurn(() -> joiner.add("a"), () -> {
                joiner.add("b");
            });
        }
    }

    static class FixedListAgainstArray {
        static void run() throws Throwable {
            String[] array = old(new String[2]);
            List<String> list = Arrays.asList(array);
            inTurn(() -> list.set(1, "a"), () -> {
                use(array[1].length());
            });
        }
    }

    static class BuilderCopiesIntoBuffer {
        static void run() throws Throwable {
            char[] buffer = old(new char[8]);
            inTurn(() -> new StringBuilder("abcd").getChars(1, 3, buffer, 4), () -> {
                use(buffer[5]);
            });
        }
    }

    static class PlainStaticHandle {
        static int data;

        static void run() throws Throwable {
            VarHandle handle = MethodHandles.lookup().findStaticVarHandle(PlainStaticHandle.class, "data", int.class);
            both(() -> data = 1, () -> use((int) handle.get()));
        }
    }

    static class PlainUnsafeWrite {
        static void run() throws Throwable {
            Field field = sun.misc.Unsafe.class.getDeclaredField("theUnsafe");
            field.setAccessible(true);
            sun.misc.Unsafe unsafe = (sun.misc.Unsafe) field.get(null);
            long offset = unsafe.objectFieldOffset(Base.class.getDeclaredField("total"));
            Base cell = old(new Base() {});
            both(() -> unsafe.putLong(cell, offset, 1), () -> use((int) cell.total));
        }

        static class Base {
            long total;
        }
    }

    static void inTurn(Action first, Action second) throws InterruptedException {
        Turn turn = new Turn();
        both(
                () -> {
                    first.run();
                    turn.give();
                },
                () -> {
                    turn.await();
                    second.run();
                });
    }

    /** Lets one thread wait for another in plain mode, which orders nothing. */
    static final class Turn {
        private final AtomicBoolean given = new AtomicBoolean();

        void give() {
            given.setPlain(true);
        }

        void await() {
            while (!given.getPlain()) {
                LockSupport.parkNanos(100_000);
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
