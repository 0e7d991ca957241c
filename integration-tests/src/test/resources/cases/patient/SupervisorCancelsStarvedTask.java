// why: The only worker waits for a task behind it, until a supervisor that holds that task cancels it.
// expect: none
// allow: stall

import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

public class SupervisorCancelsStarvedTask {
    public static void main(String[] args) throws Exception {
        ExecutorService single = Executors.newSingleThreadExecutor();
        FutureTask<String> optional = new FutureTask<>(() -> "extra");
        Future<String> page = single.submit(() -> {
            single.execute(optional);
            try {
                return optional.get();
            } catch (CancellationException skipped) {
                return "plain";
            }
        });
        nap(4_000);
        optional.cancel(false);
        page.get();
        single.shutdown();
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
