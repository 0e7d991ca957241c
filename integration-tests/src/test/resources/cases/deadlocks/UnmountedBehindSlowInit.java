// why: A static initialiser joins a virtual thread that waits, with no carrier, for another thread's slow initialiser, and then in Object.wait. Both waits end.
// jdk: 26
// expect: none
import java.util.concurrent.CountDownLatch;

public class UnmountedBehindSlowInit {
    static final CountDownLatch BEGUN = new CountDownLatch(1);
    static final Object BELL = new Object();
    static boolean rung;

    static class Slow {
        static {
            BEGUN.countDown();
            pause();
        }
    }

    static class Settings {
        static {
            try {
                Thread.ofVirtual().start(UnmountedBehindSlowInit::useSlow).join();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    static void useSlow() {
        new Slow();
        synchronized (BELL) {
            try {
                while (!rung) {
                    BELL.wait();
                }
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }
    }

    static void pause() {
        try {
            Thread.sleep(1_500);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    public static void main(String[] args) throws Exception {
        new Thread(() -> {
            new Slow();
            pause();
            synchronized (BELL) {
                rung = true;
                BELL.notifyAll();
            }
        }).start();
        BEGUN.await();
        new Settings();
        System.out.println("done");
    }
}
