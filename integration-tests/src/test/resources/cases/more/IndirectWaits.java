// why: wait gives up its monitor and takes it back, also when it is called by reflection or through a method handle.
// expect: none

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;

public class IndirectWaits {
    static final IndirectWaits LOCK = new IndirectWaits();

    static int turn;

    interface Wait {
        void run() throws Throwable;
    }

    public static void main(String[] args) throws Throwable {
        Method method = Object.class.getMethod("wait", long.class);
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle found = lookup.findVirtual(IndirectWaits.class, "wait", MethodType.methodType(void.class, long.class));
        MethodHandle unreflected = lookup.unreflect(method);
        // Reflection changes its ways after a few calls.
        for (int i = 0; i < 20; i++) {
            handOff(() -> method.invoke(LOCK, 1_000L), LOCK::notifyAll);
        }
        handOff(() -> method.invoke(LOCK, 1_000), LOCK::notifyAll);
        handOff(() -> found.invoke(LOCK, 1_000L), LOCK::notifyAll);
        handOff(() -> unreflected.invoke(LOCK, 1_000L), LOCK::notifyAll);
        handOff(
                () -> {
                    try {
                        method.invoke(LOCK, "refused");
                    } catch (IllegalArgumentException expected) {
                        LOCK.wait();
                    }
                },
                LOCK::notifyAll);
        handOff(
                () -> {
                    try {
                        method.invoke(LOCK, 0L);
                    } catch (InvocationTargetException interrupted) {
                        turn++;
                    }
                },
                Thread.currentThread()::interrupt);
        System.out.println("done");
    }

    static void handOff(Wait wait, Runnable wake) throws Throwable {
        Thread other = new Thread(() -> {
            synchronized (LOCK) {
                turn++;
                wake.run();
            }
        });
        synchronized (LOCK) {
            other.start();
            for (int mine = ++turn; turn == mine; ) {
                wait.run();
            }
        }
        other.join();
    }
}
