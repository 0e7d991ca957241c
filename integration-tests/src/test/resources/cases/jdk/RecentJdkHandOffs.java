// why: The hand-offs of arenas, stable values and structured scopes.
// expect: none
// jdk: 25
// until: 25
// until: 25
// jvm: --enable-preview
// limit: more than 256
// limit: more threads than clock slots
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.StructuredTaskScope;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;

public class RecentJdkHandOffs {
    public static void main(String[] args) throws Throwable {
        SharedArenaCleanUp.run();
        StableList.run();
        StableSupplier.run();
        ScopeClosedAfterFailure.run();
        VirtualTasksThenInvert.run();
        SubtasksThenInvert.run();
        System.out.println("done");
    }

    static class SharedArenaCleanUp {
        static int data;

        static void run() throws Throwable {
            Arena arena = Arena.ofShared();
            inTurn(
                    () -> {
                        data = 1;
                        MemorySegment.NULL.reinterpret(arena, segment -> data++);
                    },
                    () -> {
                        arena.close();
                    });
        }
    }

    static class StableList {
        static void run() throws Throwable {
            List<int[]> rows = StableValue.list(1, index -> {
                int[] row = new int[1];
                use(0);
                row[0] = 1;
                return row;
            });
            inTurn(() -> use(rows.get(0)[0]), () -> {
                use(rows.get(0)[0]);
            });
        }
    }

    static class StableSupplier {
        static int data;

        static void run() throws Throwable {
            Supplier<Integer> once = StableValue.supplier(() -> ++data);
            inTurn(once::get, () -> {
                once.get();
                data++;
            });
        }
    }

    static class ScopeClosedAfterFailure {
        static int data;

        static void run() throws Throwable {
            try (var scope = StructuredTaskScope.open()) {
                scope.fork(() -> {
                    try {
                        Thread.sleep(60_000);
                    } finally {
                        data = 1;
                    }
                    return 0;
                });
                Thread.sleep(100);
                scope.fork(() -> {
                    throw new IOException();
                });
                scope.join();
            } catch (StructuredTaskScope.FailedException expected) {
                data++;
            }
        }
    }

    static class VirtualTasksThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            try (ExecutorService pool = Executors.newVirtualThreadPerTaskExecutor()) {
                for (int i = 0; i < 1_000; i++) {
                    pool.execute(() -> nest(A, B));
                }
            }
            nest(B, A);
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
        }
    }

    static class SubtasksThenInvert {
        static final Object A = new Object();
        static final Object B = new Object();

        static void run() throws Throwable {
            try (var scope = StructuredTaskScope.open()) {
                scope.fork(() -> nest(A, B));
                scope.fork(() -> nest(A, B));
                scope.join();
            }
            nest(B, A);
        }

        static int nest(Object outer, Object inner) {
            synchronized (outer) {
                synchronized (inner) {
                    return 0;
                }
            }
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

    /** Synchronises with nobody, and so ends the time in which new objects go unchecked. */
    static int use(int value) {
        new AtomicInteger().set(value);
        return value;
    }
}
