// why: A failed compare-and-set publishes nothing, and neither do other keys of a map, logging or random numbers.
// expect: data-race subject=LookalikeEdges.viaFailedCas
// expect: data-race subject=LookalikeEdges.viaOtherKey
// expect: data-race subject=LookalikeEdges.viaChores
// expect: data-race subject=LookalikeEdges.viaPoolQueue
// alone: It must be the first to use these parts of the JDK.
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.logging.Logger;

public class LookalikeEdges {
    static int viaFailedCas;
    static int viaOtherKey;
    static int viaChores;
    static int viaPoolQueue;

    static void chores() {
        Math.random();
        java.util.UUID.randomUUID();
        java.time.LocalDate.of(2020, 1, 1).format(java.time.format.DateTimeFormatter.ofPattern("d MMM y"));
        Executors.defaultThreadFactory().newThread(() -> {});
        ThreadLocal.withInitial(() -> 1).get();
        LookalikeEdges.class.getDeclaredMethods();
        Logger.getLogger("chores").fine("unseen");
    }

    public static void main(String[] args) throws Exception {
        Logger.getLogger("chores").fine("sets logging up, which really synchronises");
        AtomicInteger state = new AtomicInteger();
        // Chores that overlap would meet in class initialisation, which is a real edge. Opaque accesses are none.
        AtomicInteger firstIsDone = new AtomicInteger();
        Map<Integer, String> map = new ConcurrentHashMap<>();
        both(() -> {
            viaFailedCas = 1;
            state.compareAndSet(1, 2);
            viaOtherKey = 1;
            map.put(1, "one");
            viaChores = 1;
            chores();
            firstIsDone.setOpaque(1);
        }, () -> {
            while (firstIsDone.getOpaque() == 0) {
                Thread.sleep(10);
            }
            int sum = state.get() + viaFailedCas;
            map.put(2, "two");
            sum += viaOtherKey;
            chores();
            System.out.println(sum + viaChores);
        });
        ExecutorService pool = Executors.newFixedThreadPool(2);
        pool.execute(() -> viaPoolQueue++);
        pool.execute(() -> {
            while (state.get() == 0) {
                Thread.onSpinWait();
            }
            viaPoolQueue++;
        });
        Thread.sleep(300);
        state.set(1);
        pool.shutdown();
        pool.awaitTermination(30, TimeUnit.SECONDS);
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
