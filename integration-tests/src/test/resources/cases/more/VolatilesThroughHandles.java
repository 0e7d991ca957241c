// why: A method handle to a volatile field orders as the field does, however it is adapted. One to a plain field does not.
// expect: data-race subject=VolatilesThroughHandles.behindPlainField
// allow: data-race subject=VolatilesThroughHandles.plain

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;

public class VolatilesThroughHandles {
    static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();

    static volatile long counter;
    static int message;
    static int behindPlainField;

    volatile String state;
    boolean plain;

    interface Step {
        void run() throws Throwable;
    }

    interface Condition {
        boolean holds() throws Throwable;
    }

    public static void main(String[] args) throws Throwable {
        VolatilesThroughHandles it = new VolatilesThroughHandles();
        Class<?> type = it.getClass();
        MethodHandle get = LOOKUP.findGetter(type, "state", String.class);
        MethodHandle set = LOOKUP.findSetter(type, "state", String.class);
        handOff(() -> it.state = "a", () -> "a".equals((String) get.invokeExact(it)));
        handOff(() -> set.bindTo(it).invokeWithArguments("b"), () -> "b".equals(it.state));

        Field field = type.getDeclaredField("counter");
        MethodHandle getStatic = LOOKUP.unreflectGetter(field);
        MethodHandle setStatic = LOOKUP.findStaticSetter(type, "counter", long.class);
        handOff(() -> setStatic.invoke(1), () -> (long) getStatic.invokeExact() == 1);
        handOff(() -> setStatic.invoke(2), () -> counter == 2);

        if (!MethodHandles.reflectAs(Field.class, getStatic).equals(field)
                || !LOOKUP.revealDirect(set).toString().startsWith("putField VolatilesThroughHandles.state")) {
            throw new AssertionError("the handles are no longer direct");
        }

        MethodHandle setPlain = LOOKUP.findSetter(type, "plain", boolean.class);
        Thread writer = start(() -> {
            behindPlainField = 1;
            setPlain.invoke(it, true);
        });
        while (!it.plain) {
            Thread.yield();
        }
        behindPlainField = 2;
        writer.join();
        System.out.println("done");
    }

    static void handOff(Step publish, Condition published) throws Throwable {
        Thread writer = start(() -> {
            message++;
            publish.run();
        });
        while (!published.holds()) {
            Thread.yield();
        }
        message++;
        writer.join();
    }

    static Thread start(Step step) {
        Thread thread = new Thread(() -> {
            try {
                step.run();
            } catch (Throwable e) {
                throw new IllegalStateException(e);
            }
        });
        thread.start();
        return thread;
    }
}
