// why: Iterating a synchronized wrapper needs its lock; with the lock there is no race.
// expect: data-race subject=java.util.ArrayList mentions=sumWithoutLock
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

public class WrapperIteratedWithoutLock {
    static int sumWithoutLock(List<Integer> numbers) {
        int sum = 0;
        for (int number : numbers) {
            sum += number;
        }
        return sum;
    }

    public static void main(String[] args) throws Exception {
        List<Integer> careless = Collections.synchronizedList(new ArrayList<>(List.of(1)));
        both(() -> sumWithoutLock(careless), () -> {
            Thread.sleep(200);
            careless.add(2);
        });
        Set<Integer> careful = Collections.synchronizedSet(new HashSet<>(List.of(1)));
        both(() -> careful.add(2), () -> {
            synchronized (careful) {
                careful.iterator().next();
            }
        });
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
