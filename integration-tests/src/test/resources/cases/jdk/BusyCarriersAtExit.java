// why: Virtual threads keep every carrier busy for good, and the platform threads still end. None may wait for Snag's own locks behind a virtual thread that has no carrier.
// jdk: 24
// expect: data-race subject=BusyCarriersAtExit.count
// alone: It leaves virtual threads running, and is about the exit of the JVM.
// limit: clock slots

public class BusyCarriersAtExit {
    static int count;
    static volatile boolean never;

    static void race(int times) {
        for (int i = 0; i < times; i++) {
            synchronized (new Object()) {
                count++;
            }
        }
    }

    public static void main(String[] args) throws Exception {
        System.setProperty("jdk.virtualThreadScheduler.parallelism", "4");
        Thread[] workers = new Thread[8];
        for (int i = 0; i < workers.length; i++) {
            workers[i] = Thread.ofPlatform().start(() -> race(100_000));
        }
        for (int i = 0; i < 500; i++) {
            Thread.ofVirtual().start(() -> {
                race(20_000);
                while (!never) {
                    Thread.onSpinWait();
                }
            });
        }
        for (Thread worker : workers) {
            worker.join();
        }
        System.out.println("done");
    }
}
