// why: A launcher runs a server's main method on a thread of its own, as exec:java does. It warms up, and then waits for a request
// why: to stop while the acceptor waits for input.
// expect: none
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicReference;

public class ServerMainUnderLauncher {
    public static void main(String[] args) throws Exception {
        ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        Thread app = new Thread(() -> {
            AtomicReference<CountDownLatch> stop = new AtomicReference<>();
            new Thread(() -> { try { server.accept().close(); stop.get().countDown(); } catch (IOException e) { } }).start();
            stop.set(new CountDownLatch(1));
            new Thread(() -> {}, "warm-up").start();
            try { stop.get().await(); } catch (InterruptedException e) { }
        }, "App.main()");
        app.start();
        Thread.sleep(8000);
        new Socket("127.0.0.1", server.getLocalPort()).close();
        app.join();
        System.out.println("done");
    }
}
