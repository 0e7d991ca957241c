// why: A thread that is not main joins itself to wait until it is interrupted, as a leader's callback or a main method under a
// why: launcher does. Main is awake, and will interrupt it.
// expect: none

public class WorkerJoinsItselfUntilInterrupted {
    public static void main(String[] args) throws Exception {
        Thread leader = new Thread(() -> {
            try {
                Thread.currentThread().join();
            } catch (InterruptedException stepDown) {
                // That is how it ends.
            }
        }, "leader");
        leader.start();
        Thread.sleep(4000);
        leader.interrupt();
        leader.join();
        System.out.println("done");
    }
}
