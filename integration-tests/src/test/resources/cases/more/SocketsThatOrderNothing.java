// why: A socket orders only what came before the sending, and only for the receiver, not for another sender.
// expect: data-race subject=SocketsThatOrderNothing.afterSending
// expect: data-race subject=SocketsThatOrderNothing.twoSenders
// allow: data-race subject=SocketsThatOrderNothing.finished

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

public class SocketsThatOrderNothing {
    static int afterSending;
    static int twoSenders;
    static boolean finished;

    public static void main(String[] args) throws Exception {
        ServerSocket server = new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
        Socket first = new Socket(server.getInetAddress(), server.getLocalPort());
        Socket far = server.accept();
        Socket second = new Socket(server.getInetAddress(), server.getLocalPort());

        Thread sender = new Thread(() -> {
            twoSenders = 1;
            send(first);
            afterSending = 1;
            finished = true;
        });
        sender.start();
        // Nothing that is an edge tells when the sender has finished.
        while (!finished) {
            Thread.yield();
        }
        send(second);
        twoSenders = 2;
        far.getInputStream().read();
        afterSending = 2;
        sender.join();
        System.out.println("done");
    }

    static void send(Socket socket) {
        try {
            socket.getOutputStream().write(1);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
