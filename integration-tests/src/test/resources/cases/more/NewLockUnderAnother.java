// why: A lock that is made and first taken under another cannot be contended yet, unless a thread was started with it.
// expect: lock-order threads=main,handed mentions=shareFirst
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

public class NewLockUnderAnother {
    static final Object POOL = new Object();

    static class Writer {
        final Lock lock = new ReentrantLock();

        synchronized void open() {}

        synchronized void close() {
            lock.lock();
            synchronized (POOL) {
                lock.unlock();
            }
        }
    }

    static Writer create() {
        synchronized (POOL) {
            Writer writer = new Writer();
            writer.open();
            writer.lock.lock();
            writer.lock.unlock();
            return writer;
        }
    }

    static Thread shareFirst() {
        CountDownLatch opened = new CountDownLatch(1);
        synchronized (POOL) {
            Writer writer = new Writer();
            Thread handed = start("handed", () -> {
                opened.await();
                writer.close();
            });
            writer.open();
            opened.countDown();
            return handed;
        }
    }

    public static void main(String[] args) throws Exception {
        CompletableFuture<Writer> made = new CompletableFuture<>();
        both(() -> made.complete(create()), () -> made.get().close());
        shareFirst().join();
        System.out.println("done");
    }

    static void both(Action first, Action second) throws InterruptedException {
        Thread one = start("first", first);
        Thread other = start("second", second);
        one.join();
        other.join();
    }

    static Thread start(String name, Action action) {
        Thread thread = new Thread(() -> {
            try {
                action.run();
            } catch (Throwable failure) {
                failure.printStackTrace();
                System.exit(1);
            }
        }, name);
        thread.start();
        return thread;
    }

    interface Action {
        void run() throws Exception;
    }
}
