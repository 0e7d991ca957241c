// why: A task is due on the application's scheduled pool, so not everything is asleep. What its thread is called does not matter.
// expect: none
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

public class TimerThreadNamedCleaner {
    public static void main(String[] args) throws Exception {
        ScheduledExecutorService cleaner = Executors.newSingleThreadScheduledExecutor(task -> new Thread(task, "Cleaner-1"));
        cleaner.schedule(() -> {}, 6, TimeUnit.SECONDS).get();
        cleaner.shutdown();
        System.out.println("done");
    }
}
