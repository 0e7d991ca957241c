// why: Elements that a loop steps over, or stops before, are not accessed.
// expect: none
import java.util.concurrent.locks.LockSupport;

public class LoopsThatOnlyComeClose {
    static void everyOther(double[] cells, int first) {
        for (int i = first; i < cells.length; i += 2) {
            cells[i]++;
        }
    }

    static void copyUntilNegative(int[] from, int[] to) {
        for (int i = 0; i < to.length; i++) {
            if (from[i] < 0) {
                break;
            }
            to[i] = from[i];
        }
    }

    public static void main(String[] args) throws Exception {
        double[] cells = new double[3_001];
        int[] from = {1, 2, 3, -1, 5};
        int[] to = new int[5];
        both(() -> {
            everyOther(cells, 0);
            copyUntilNegative(from, to);
        }, () -> {
            everyOther(cells, 1);
            from[4] = 0;
            to[3] = 0;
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
