// A stencil over a shared double[][]: nearly all work is array access, and only a barrier orders it.
// At the edges of their bands, threads read and write alternate elements of the same row at the same time.

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;

public class RedBlackSor {
    static final int THREADS = Rounds.THREADS;
    static final int ROWS_PER_THREAD = 250;
    static final int COLUMNS = 1_000;
    static final int SWEEPS = 350;
    static final double OMEGA = 1.6;

    public static void main(String[] args) throws Exception {
        Rounds.time(args, RedBlackSor::round);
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
        Rounds.inParallel(pool, worker -> {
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
}
