// why: A buffer is reused once its lease is garbage. The collector orders that after the last use, also for a third thread.
// expect: data-race subject=CollectorHandOffs.afterwards

import java.lang.ref.Cleaner;
import java.lang.ref.PhantomReference;
import java.lang.ref.Reference;
import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;

public class CollectorHandOffs {
    static final BlockingQueue<Buffer> POOL = new LinkedBlockingQueue<>();
    static final Buffer BUFFER = new Buffer();

    static int afterwards;

    static class Buffer {
        final byte[] bytes = new byte[8];
        final StringBuilder text = new StringBuilder();
        int uses;

        void use() {
            bytes[0]++;
            text.append(uses++);
        }
    }

    static class Lease {
        Reference<?> watcher;
    }

    static class FinalizedLease extends Lease {
        @Override
        @SuppressWarnings({"deprecation", "removal"})
        protected void finalize() {
            POOL.add(BUFFER);
        }
    }

    public static void main(String[] args) throws Exception {
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Lease[] lease = {new Lease()};
        Reference<?> phantom = new PhantomReference<>(lease[0], queue) {};
        Thread user = lend(lease, used -> {});
        while (queue.remove(10) != phantom) {
            System.gc();
        }
        reuse(BUFFER, user);

        lease[0] = new Lease();
        lease[0].watcher = new WeakReference<>(lease[0], queue);
        user = lend(lease, used -> used.watcher.enqueue());
        while (queue.poll() == null) {
            Thread.yield();
        }
        reuse(BUFFER, user);

        lease[0] = new Lease();
        Cleaner cleaner = Cleaner.create();
        cleaner.register(lease[0], () -> POOL.add(BUFFER));
        user = lend(lease, used -> {});
        reuse(awaitReturn(), user);

        lease[0] = new FinalizedLease();
        user = lend(lease, used -> {});
        reuse(awaitReturn(), user);

        raceAfterwards();
        System.out.println("done");
    }

    static Thread lend(Lease[] slot, Consumer<Lease> last) {
        Thread user = new Thread(() -> {
            Lease lease = slot[0];
            slot[0] = null;
            BUFFER.use();
            last.accept(lease);
            Reference.reachabilityFence(lease);
        });
        user.start();
        return user;
    }

    static Buffer awaitReturn() throws InterruptedException {
        Buffer buffer;
        while ((buffer = POOL.poll(10, TimeUnit.MILLISECONDS)) == null) {
            System.gc();
        }
        return buffer;
    }

    static void reuse(Buffer buffer, Thread formerUser) throws InterruptedException {
        buffer.use();
        formerUser.join();
    }

    /** The collector excuses nothing that comes later. */
    static void raceAfterwards() throws InterruptedException {
        Thread other = new Thread(() -> afterwards = 1);
        other.start();
        while (afterwards == 0) {
            Thread.yield();
        }
        afterwards = 2;
        other.join();
    }
}
