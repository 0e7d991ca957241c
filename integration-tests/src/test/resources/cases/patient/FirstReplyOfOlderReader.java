// why: A client logs through a pool, and waits for the first reply that an older reader thread will ever deliver.
// expect: none

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

public class FirstReplyOfOlderReader {
    public static void main(String[] args) throws Exception {
        Pipe pipe = Pipe.open();
        Queue<CountDownLatch> pending = new ConcurrentLinkedQueue<>();
        ExecutorService log = Executors.newSingleThreadExecutor();
        new Thread(() -> {
            try {
                pipe.source().read(ByteBuffer.allocate(1));
            } catch (IOException e) {
                throw new IllegalStateException(e);
            }
            pending.remove().countDown();
        }, "reader").start();
        Thread client = new Thread(() -> {
            CountDownLatch reply = new CountDownLatch(1);
            pending.add(reply);
            log.execute(() -> {});
            try {
                reply.await();
            } catch (InterruptedException e) {
                throw new IllegalStateException(e);
            }
        }, "client");
        client.start();
        nap(4_000);
        pipe.sink().write(ByteBuffer.allocate(1));
        client.join();
        log.shutdown();
        System.out.println("done");
    }

    static void nap(long millis) {
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
