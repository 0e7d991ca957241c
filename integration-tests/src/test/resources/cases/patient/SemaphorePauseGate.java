// why: A semaphore as a pause gate: the worker passes through it, one request takes the permit, and a later request gives it back.
// why: Any thread may release a permit, so a holder that ended normally proves no deadlock.
// expect: none
// allow: stall
import java.util.concurrent.Semaphore;

public class SemaphorePauseGate {
    static final Semaphore GATE = new Semaphore(1, true);

    public static void main(String[] args) throws Exception {
        Thread worker = new Thread(() -> {
            for (int item = 0; item < 20; item++) {
                GATE.acquireUninterruptibly();
                GATE.release();
                nap(50);
            }
        }, "worker");
        worker.start();
        nap(300);
        new Thread(GATE::acquireUninterruptibly, "pause-request").start();
        nap(4000);
        new Thread(GATE::release, "resume-request").start();
        worker.join();
        System.out.println("done");
    }

    static void nap(long millis) {
        try { Thread.sleep(millis); } catch (InterruptedException e) { throw new IllegalStateException(e); }
    }
}
