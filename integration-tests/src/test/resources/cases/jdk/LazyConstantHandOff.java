// why: LazyConstant's Javadoc: computing the value happens-before every read of it. Lazy lists and maps do the same, and the JDK's own constants order nothing. The API is a preview, hence the reflection.
// expect: data-race subject=LazyConstantHandOff.besideLocale
// jdk: 26
// jvm: --enable-preview
import java.lang.reflect.Method;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;

public class LazyConstantHandOff {
    static int data;
    static int besideLocale;

    public static void main(String[] args) throws Exception {
        Method of = Class.forName("java.lang.LazyConstant").getMethod("of", Supplier.class);
        Supplier<?> constant = (Supplier<?>) of.invoke(null, (Supplier<?>) () -> ++data);
        handOver(() -> constant.get());
        Supplier<?> supplier = (Supplier<?>) of.invoke(null, (Supplier<?>) () -> ++data);
        handOver(supplier::get);
        List<?> list = (List<?>) List.class.getMethod("ofLazy", int.class, IntFunction.class)
                .invoke(null, 2, (IntFunction<?>) index -> ++data);
        handOver(() -> list.get(1));
        Map<?, ?> map = (Map<?, ?>) Map.class.getMethod("ofLazy", Set.class, Function.class)
                .invoke(null, Set.of("key"), (Function<?, ?>) key -> ++data);
        handOver(() -> map.get("key"));

        Locale.getISOLanguages();
        inTurn(() -> {
            besideLocale = 1;
            Locale.getISOCountries(Locale.IsoCountryCode.PART3);
        }, () -> {
            Locale.getISOCountries(Locale.IsoCountryCode.PART3);
            besideLocale = 2;
        });
        System.out.println("done");
    }

    static void handOver(Action get) throws InterruptedException {
        inTurn(get, () -> {
            get.run();
            data++;
        });
    }

    /** Runs one after the other with no edge between them, since a thread's being parked orders nothing. */
    static void inTurn(Action first, Action second) throws InterruptedException {
        CountDownLatch over = new CountDownLatch(1);
        Thread one = new Thread(() -> {
            attempt(first);
            attempt(() -> over.await(1, TimeUnit.DAYS));
        }, "first");
        Thread other = new Thread(() -> {
            while (one.getState() != Thread.State.TIMED_WAITING) {
                Thread.yield();
            }
            attempt(second);
        }, "second");
        one.start();
        other.start();
        other.join();
        over.countDown();
        one.join();
    }

    static void attempt(Action action) {
        try {
            action.run();
        } catch (Throwable failure) {
            failure.printStackTrace();
            System.exit(1);
        }
    }

    interface Action {
        void run() throws Exception;
    }
}
