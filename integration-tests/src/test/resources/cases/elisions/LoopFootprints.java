// why: One check for a whole loop still finds a race on one element, on every way out, and names the line.
// expect: data-race subject=int[] mentions=LoopFootprints.java:22
// expect: data-race subject=long[] mentions=findZero
// expect: data-race subject=short[] mentions=untilItThrows
// expect: data-race subject=char[] mentions=append
import java.util.concurrent.locks.LockSupport;

public class LoopFootprints {
    static class Text {
        char[] buffer = new char[5_000];
        int length;

        void append(String more) {
            for (int i = 0; i < more.length(); i++) {
                buffer[length++] = more.charAt(i);
            }
        }
    }

    static void everyThird(int[] cells) {
        for (int i = 0; i < cells.length; i += 3) {
            cells[i] = i;
        }
    }

    static int findZero(long[] cells) {
        for (int i = cells.length - 1; ; i--) {
            if (cells[i] == 0) {
                return i;
            }
        }
    }

    static void untilItThrows(short[] cells) {
        for (int i = 0; ; i++) {
            cells[i] = 1;
        }
    }

    public static void main(String[] args) throws Exception {
        int[] ints = new int[5_000];
        long[] longs = {0, 0, 1, 1};
        short[] shorts = new short[100];
        Text text = new Text();
        char[] chars = text.buffer;
        both(() -> {
            everyThird(ints);
            findZero(longs);
            text.append("x".repeat(2_000));
            try {
                untilItThrows(shorts);
            } catch (ArrayIndexOutOfBoundsException expected) {
                // That is its only way out.
            }
        }, () -> {
            ints[4_002] = 1;
            longs[1] = 0;
            shorts[99] = 2;
            chars[1_999] = 'y';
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
