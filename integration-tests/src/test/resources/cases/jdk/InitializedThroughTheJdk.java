// why: A class is initialised before any use of it, however that use comes about (JLS 12.4.1, 12.4.2).
// expect: none
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.invoke.MethodHandles;
import java.util.EnumMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;

public class InitializedThroughTheJdk {
    public static void main(String[] args) throws Throwable {
        EnumValueOf.run();
        EnumMapKeys.run();
        EnumInAnnotation.run();
        StaticGetterHandle.run();
        StaticVarHandle.run();
        InheritedDefaultInterface.run();
        LambdaOfDefaultInterface.run();
        ReflectiveConstructor.run();
        System.out.println("done");
    }

    static class EnumValueOf {
        static int data;

        static void run() throws Throwable {
            Action look = () -> use(Enum.valueOf(Unit.class, "GRAM").ordinal() + data);
            inTurn(look, look);
        }

        enum Unit {
            GRAM;

            static {
                data = 1;
            }
        }
    }

    static class EnumMapKeys {
        static int data;

        static void run() throws Throwable {
            Action look = () -> use(new EnumMap<Unit, String>(Unit.class).size() + data);
            inTurn(look, look);
        }

        enum Unit {
            GRAM;

            static {
                data = 1;
            }
        }
    }

    static class EnumInAnnotation {
        static void run() throws Throwable {
            Action look = () -> use(Marked.class.getAnnotation(Mark.class).value().weight);
            inTurn(look, look);
        }

        enum Unit {
            GRAM;
            int weight = use(0);

            {
                weight++;
            }
        }

        @Retention(RetentionPolicy.RUNTIME)
        @interface Mark {
            Unit value();
        }

        @Mark(Unit.GRAM)
        static class Marked {}
    }

    static class StaticGetterHandle {
        static void run() throws Throwable {
            Action look = () -> use(((int[]) MethodHandles.lookup()
                            .findStaticGetter(Table.class, "ROWS", int[].class)
                            .invokeExact())
                    [0]);
            inTurn(look, look);
        }

        static class Table {
            static final int[] ROWS = new int[1];

            static {
                use(0);
                ROWS[0] = 1;
            }
        }
    }

    static class StaticVarHandle {
        static void run() throws Throwable {
            Action look = () -> use(((int[]) MethodHandles.lookup()
                            .findStaticVarHandle(Table.class, "ROWS", int[].class)
                            .get())
                    [0]);
            inTurn(look, look);
        }

        static class Table {
            static final int[] ROWS = new int[1];

            static {
                use(0);
                ROWS[0] = 1;
            }
        }
    }

    static class InheritedDefaultInterface {
        static int data;

        static void run() throws Throwable {
            Action look = () -> {
                Leaf.touch();
                use(data);
            };
            inTurn(look, look);
        }

        interface Root {
            int NUMBER = ++data;

            default void run() {}
        }

        interface Middle extends Root {}

        static class Leaf implements Middle {
            static void touch() {}
        }
    }

    static class LambdaOfDefaultInterface {
        static int data;

        static void run() throws Throwable {
            Action look = () -> {
                Step step = () -> {};
                step.twice();
                use(data);
            };
            inTurn(look, look);
        }

        interface Step {
            int NUMBER = ++data;

            void once();

            default void twice() {
                once();
            }
        }
    }

    static class ReflectiveConstructor {
        static int data;

        static void run() throws Throwable {
            Action look = () -> {
                Driver.class.getDeclaredConstructor().newInstance();
                use(data);
            };
            inTurn(look, look);
        }

        static class Driver {
            static {
                data = 1;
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
