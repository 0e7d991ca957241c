/** Tests {@code Product}, with one race for each way in which an id or a blame is made. The stored ids depend on its names. */
public class Races {
    static int checks;

    public static void main(String[] args) throws Exception {
        Product shared = new Product();
        inTurn(shared::update, shared::update);
        inTurn(shared.lambda(), shared.lambda());
        Runnable anonymous = shared.anonymous();
        inTurn(anonymous, anonymous);
        inTurn(shared::deliver, shared::sell, shared::writeOff);
        inTurn(shared::cachedHash, shared::cachedHash);
        inTurn(shared::close, shared::poll);
        inTurn(Races::check, Races::check);
        Vendor.raceInside();
    }

    static void check() {
        checks++;
    }

    /** Runs each task after the one before it, with no edge between them, since a thread's state orders nothing. */
    static void inTurn(Runnable... tasks) throws InterruptedException {
        Thread[] threads = new Thread[tasks.length];
        for (int i = 0; i < tasks.length; i++) {
            Runnable task = tasks[i];
            threads[i] = new Thread(() -> {
                task.run();
                try {
                    Thread.sleep(Long.MAX_VALUE);
                } catch (InterruptedException allHaveRun) {
                    // It ends.
                }
            });
            threads[i].start();
            while (threads[i].getState() != Thread.State.TIMED_WAITING) {
                Thread.sleep(1);
            }
        }
        for (Thread thread : threads) {
            thread.interrupt();
            thread.join();
        }
    }
}
