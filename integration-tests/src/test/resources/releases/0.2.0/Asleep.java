/** Waits for a notification that came too early, with no other thread left. The stored id depends on its names. */
public class Asleep {
    static final Object LOADED = new Object();

    public static void main(String[] args) throws InterruptedException {
        Thread loader = new Thread(Asleep::publish);
        loader.start();
        loader.join();
        awaitSettings();
    }

    static void publish() {
        synchronized (LOADED) {
            LOADED.notifyAll();
        }
    }

    static void awaitSettings() throws InterruptedException {
        synchronized (LOADED) {
            LOADED.wait();
        }
    }
}
