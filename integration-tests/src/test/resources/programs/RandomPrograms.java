import dev.snag.api.Exploration;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Searches random programs with and without the reduction, and prints those whose outcomes differ. An outcome is all that
 * each thread has seen, and the final state.
 */
public class RandomPrograms {
    static final int KINDS = 10;

    final AtomicIntegerArray cells = new AtomicIntegerArray(2);
    final ReentrantLock lock = new ReentrantLock();
    final Semaphore permits = new Semaphore(0);
    volatile int field;
    int underMonitor;
    int underLock;

    public static void main(String[] args) {
        int reduced = 0;
        int unreduced = 0;
        int outcomes = 0;
        for (int seed = 0; seed < Integer.parseInt(args[0]); seed++) {
            Random random = new Random(seed);
            int[][] program = new int[2 + seed % 2][];
            for (int thread = 0; thread < program.length; thread++) {
                program[thread] =
                        random.ints(program.length == 2 ? 3 : 2, 0, 2 * KINDS).toArray();
            }
            Exploration search = Exploration.exhaustive(program.length == 2 ? 2 : 1);
            Set<String> few = new TreeSet<>();
            Set<String> all = new TreeSet<>();
            reduced +=
                    search.run(() -> few.add(new RandomPrograms().run(program))).schedules();
            unreduced += search.withoutReduction()
                    .run(() -> all.add(new RandomPrograms().run(program)))
                    .schedules();
            outcomes += all.size();
            if (!few.equals(all)) {
                System.out.println("seed " + seed + ": " + few + " instead of " + all);
            }
        }
        System.out.println(outcomes + " " + reduced + " " + unreduced);
    }

    String run(int[][] program) throws InterruptedException {
        List<List<Integer>> seen = new ArrayList<>();
        List<Thread> threads = new ArrayList<>();
        for (int[] instructions : program) {
            List<Integer> own = new ArrayList<>();
            int value = seen.size() + 1;
            seen.add(own);
            threads.add(new Thread(() -> {
                for (int instruction : instructions) {
                    own.add(perform(instruction % KINDS, instruction / KINDS, value));
                }
            }));
        }
        for (Thread thread : threads.subList(1, threads.size())) {
            thread.start();
        }
        threads.get(0).run();
        for (Thread thread : threads) {
            thread.join();
        }
        return seen + " " + cells + " " + field + " " + underMonitor + " " + underLock;
    }

    int perform(int kind, int cell, int value) {
        switch (kind) {
            case 0:
                return cells.get(cell);
            case 1:
                cells.set(cell, value);
                return 0;
            case 2:
                return cells.compareAndExchange(cell, 0, value);
            case 3:
                return field = field * 4 + value;
            case 4:
                synchronized (this) {
                    return underMonitor = underMonitor * 4 + value + cells.get(cell);
                }
            case 5:
                lock.lock();
                try {
                    return underLock = underLock * 4 + value + field;
                } finally {
                    lock.unlock();
                }
            case 6:
                if (!lock.tryLock()) {
                    return -1;
                }
                lock.unlock();
                return 0;
            case 7:
                permits.release();
                synchronized (this) {
                    notify();
                }
                return 0;
            default:
                return await(kind == 8);
        }
    }

    int await(boolean permit) {
        try {
            if (permit) {
                return permits.tryAcquire(1, TimeUnit.SECONDS) ? 1 : 0;
            }
            synchronized (this) {
                wait(1_000);
                return underMonitor;
            }
        } catch (InterruptedException e) {
            throw new AssertionError(e);
        }
    }
}
