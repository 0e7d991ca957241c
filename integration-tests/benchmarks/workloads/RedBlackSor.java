// A stencil over a shared double[][]: nearly all work is array access, and only a barrier orders it.
// At the edges of their bands, threads read and write alternate elements of the same row at the same time.

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CompletionService;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

public class RedBlackSor {
    static final int THREADS = 4;
    static final int ROWS_PER_THREAD = 250;
    static final int COLUMNS = 1_000;
    static final int SWEEPS = 350;
    static final double OMEGA = 1.6;

    public static void main(String[] args) throws Exception {
        int rounds = args.length > 0 ? Integer.parseInt(args[0]) : 5;
        int scale = args.length > 1 ? Integer.parseInt(args[1]) : 1;
        ExecutorService pool = Executors.newFixedThreadPool(THREADS);
        try {
            for (int i = 0; i < rounds; i++) {
                long start = System.nanoTime();
                long checksum = round(pool, scale);
                System.out.println("round " + (System.nanoTime() - start) / 1_000_000 + " " + checksum);
            }
        } finally {
            pool.shutdownNow();
        }
        System.out.println("done");
    }

    static long round(ExecutorService pool, int scale) throws Exception {
        int band = ROWS_PER_THREAD * scale;
        SplittableRandom random = new SplittableRandom(1);
        double[][] grid = new double[band * THREADS + 2][COLUMNS + 2];
        for (double[] row : grid) {
            for (int column = 0; column < row.length; column++) {
                row[column] = random.nextDouble();
            }
        }
        CyclicBarrier barrier = new CyclicBarrier(THREADS);
        inParallel(pool, worker -> {
            for (int phase = 0; phase < 2 * SWEEPS; phase++) {
                for (int row = 1 + worker * band; row <= (worker + 1) * band; row++) {
                    relax(grid[row - 1], grid[row], grid[row + 1], 1 + (row + phase) % 2);
                }
                barrier.await();
            }
            return 0;
        });
        return Arrays.deepHashCode(grid);
    }

    /** Updates the cells of one colour from their neighbours, which all have the other colour. */
    static void relax(double[] above, double[] row, double[] below, int first) {
        for (int column = first; column < row.length - 1; column += 2) {
            double mean = (above[column] + below[column] + row[column - 1] + row[column + 1]) / 4;
            row[column] += OMEGA * (mean - row[column]);
        }
    }

    interface Worker {
        long run(int index) throws Exception;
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
