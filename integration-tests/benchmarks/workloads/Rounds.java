import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** What the workloads share. Their arguments are the number of rounds, and the scale. */
final class Rounds {
    static final int THREADS = 4;

    interface Round {
        /** Returns a checksum that no schedule changes. */
        long run(ExecutorService pool, int scale) throws Exception;
    }

    interface Worker {
        long run(int index) throws Exception;
    }

    private Rounds() {}

    static void time(String[] args, Round round) throws Exception {
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            for (int i = 0; i < Integer.parseInt(args[0]); i++) {
                long start = System.nanoTime();
                long checksum = round.run(pool, Integer.parseInt(args[1]));
                System.out.println("round " + (System.nanoTime() - start) / 1_000_000 + " " + checksum);
            }
        } finally {
            pool.shutdownNow();
        }
    }

    static long inParallel(ExecutorService pool, Worker worker) throws Exception {
        CompletionService<Long> results = new ExecutorCompletionService<>(pool);
        for (int i = 0; i < THREADS; i++) {
            int index = i;
            results.submit(() -> worker.run(index));
        }
        long sum = 0;
        for (int i = 0; i < THREADS; i++) {
            sum += results.take().get();
        }
        return sum;
    }
}
