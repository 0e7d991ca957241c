// why: Hand-offs that the JDK really synchronises, outside the usual synchronisers.
// expect: none
// alone: It changes what the whole JVM shares.
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.LongAdder;

public class UncommonHandOffs {
    static class Box {
        int value;
        volatile boolean ready;
    }

    static void handOff(Box box, Action publish, java.util.concurrent.Callable<Boolean> seen) throws Exception {
        both(() -> {
            box.value++;
            publish.run();
        }, () -> {
            while (!seen.call()) {
                Thread.sleep(1);
            }
            box.value++;
        });
    }

    public static void main(String[] args) throws Exception {
        Box box = new Box();
        handOff(box, () -> System.setProperty("ready", "yes"), () -> System.getProperty("ready") != null);
        Field ready = Box.class.getDeclaredField("ready");
        handOff(box, () -> ready.setBoolean(box, true), () -> ready.getBoolean(box));
        LongAdder adder = new LongAdder();
        handOff(box, adder::increment, () -> adder.sum() == 1);
        StringBuffer text = new StringBuffer();
        handOff(box, () -> text.append('x'), () -> text.length() == 1);
        Set<String> busy = ConcurrentHashMap.newKeySet();
        busy.add("job");
        handOff(box, () -> busy.remove("job"), busy::isEmpty);
        VarHandle view = MethodHandles.byteBufferViewVarHandle(int[].class, ByteOrder.nativeOrder());
        ByteBuffer buffer = ByteBuffer.allocateDirect(8);
        handOff(box, () -> view.setRelease(buffer, 0, 1), () -> (int) view.getAcquire(buffer, 0) == 1);

        ClassValue<Box> cache = new ClassValue<>() {
            @Override
            protected Box computeValue(Class<?> type) {
                Box made = new Box();
                made.ready = true;
                made.value = 1;
                return made;
            }
        };
        both(() -> cache.get(String.class), () -> {
            Thread.sleep(200);
            System.out.println(cache.get(String.class).value);
        });

        ForkJoinPool pool = new ForkJoinPool(2);
        pool.execute(() -> box.value++);
        pool.shutdown();
        pool.awaitTermination(30, TimeUnit.SECONDS);
        box.value++;

        Object lock = new Object();
        Thread waiter = start("waiter", () -> {
            synchronized (lock) {
                try {
                    lock.wait(60_000);
                } catch (InterruptedException expected) {
                    box.value++;
                }
            }
        });
        while (waiter.getState() != Thread.State.TIMED_WAITING) {
            Thread.sleep(1);
        }
        synchronized (lock) {
            waiter.interrupt();
            box.value++;
        }
        waiter.join();
        System.out.println("done");
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Exception;
    }
}
