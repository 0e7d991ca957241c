// why: A loop with another class's volatile field in it is checked element by element: what it acquires later excuses nothing, and what it releases is not held against it.
// expect: data-race subject=int[] mentions=sumUntilReady
import java.util.concurrent.locks.LockSupport;

public class LoopsThatSynchronise {
    static class Progress {
        volatile int count;
    }

    static int sumUntilReady(int[] cells, Progress progress) {
        int sum = 0;
        for (int i = 0; i < cells.length; i++) {
            sum += cells[i];
            if (progress.count > i + 1) {
                sum++;
            }
        }
        return sum;
    }

    static void produce(long[] cells, Progress progress) {
        for (int i = 0; i < cells.length; i++) {
            cells[i] = i;
            progress.count = i + 1;
        }
    }

    public static void main(String[] args) throws Exception {
        int[] early = new int[50];
        long[] published = new long[50];
        Progress ready = new Progress();
        Progress produced = new Progress();
        both(() -> {
            early[0] = 1;
            ready.count = 50;
            produce(published, produced);
        }, () -> {
            sumUntilReady(early, ready);
            for (int i = 0; i < produced.count; i++) {
                published[i]++;
            }
        });
        System.out.println("done");
    }

    static void both(Runnable first, Runnable second) throws InterruptedException {
        Thread one = new Thread(first, "first");
        // The pause orders nothing. It only decides which side is recorded and which is checked against it.
        Thread other = new Thread(() -> {
            LockSupport.parkNanos(300_000_000L);
            second.run();
        }, "second");
        one.start();
        other.start();
        one.join();
        other.join();
    }
}
