// why: A request's reply is handled by an idle worker, which a thread that waits for input feeds.
// expect: none

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

public class ReaderFeedsIdleWorker {
    static final Queue<CompletableFuture<String>> PENDING = new ConcurrentLinkedQueue<>();

    public static void main(String[] args) throws Exception {
        Pipe pipe = Pipe.open();
        ExecutorService handlers = Executors.newSingleThreadExecutor();
        new Thread(() -> {
            try {
                while (pipe.source().read(ByteBuffer.allocate(1)) > 0) {
                    handlers.execute(() -> PENDING.forEach(reply -> reply.complete("ok")));
                }
            } catch (IOException e) {
                throw new IllegalStateException(e);
            }
        }, "reader").start();
        pipe.sink().write(ByteBuffer.allocate(1));
        nap(200);
        Thread client = new Thread(() -> {
            CompletableFuture<String> reply = new CompletableFuture<>();
            handlers.execute(() -> PENDING.add(reply));
            reply.join();
        }, "client");
        client.start();
        nap(4_000);
        pipe.sink().write(ByteBuffer.allocate(1));
        client.join();
        pipe.sink().close();
        handlers.shutdown();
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
