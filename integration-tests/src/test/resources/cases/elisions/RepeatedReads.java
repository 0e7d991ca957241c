// why: A read is left unchecked only if the same object was read in the same epoch.
// expect: data-race subject=RepeatedReads$Box.afterRelease
// expect: data-race subject=RepeatedReads$Box.ofAnother
// expect: data-race subject=RepeatedReads$Box.afterJump
import java.util.concurrent.locks.LockSupport;

public class RepeatedReads {
    static class Box {
        volatile boolean seen;
        int afterRelease;
        int ofAnother;
        int afterJump;

        int readTwice() {
            int first = afterRelease;
            seen = true;
            return first + afterRelease;
        }

        static int readBoth(Box box, Box next) {
            int first = box.ofAnother;
            box = next;
            return first + box.ofAnother;
        }

        int readMaybeTwice(boolean twice) {
            int first = 0;
            if (twice) {
                first = afterJump;
            }
            return first + afterJump;
        }
    }

    public static void main(String[] args) throws Exception {
        Box box = new Box();
        both(() -> {
            box.readTwice();
            Box.readBoth(new Box(), box);
            box.readMaybeTwice(false);
        }, () -> {
            while (!box.seen) {
                Thread.onSpinWait();
            }
            box.afterRelease = 1;
            box.ofAnother = 1;
            box.afterJump = 1;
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
