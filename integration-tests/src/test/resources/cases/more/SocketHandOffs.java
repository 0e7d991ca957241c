// why: What a thread sends through a socket or pipe, it sends before another thread of the same JVM can receive it.
// expect: none

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousServerSocketChannel;
import java.nio.channels.AsynchronousSocketChannel;
import java.nio.channels.Pipe;
import java.nio.channels.SelectableChannel;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;

public class SocketHandOffs {
    static final InetAddress LOOPBACK = InetAddress.getLoopbackAddress();
    static final InetSocketAddress ANY_PORT = new InetSocketAddress(LOOPBACK, 0);

    static int message;

    interface Step {
        void run() throws Exception;
    }

    public static void main(String[] args) throws Exception {
        sockets();
        channels(ServerSocketChannel.open().bind(ANY_PORT));
        Path file = Files.createTempDirectory("case").resolve("socket");
        channels(ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(file)));
        Files.delete(file);
        Files.delete(file.getParent());
        asynchronousChannels();
        datagrams();
        pipe();
        Selector selector = Selector.open();
        handOff(selector::wakeup, selector::select);
        System.out.println("done");
    }

    static void handOff(Step send, Step receive) throws Exception {
        Thread sender = new Thread(() -> {
            message++;
            try {
                send.run();
            } catch (Exception e) {
                throw new IllegalStateException(e);
            }
        });
        sender.start();
        receive.run();
        message++;
        sender.join();
    }

    static void sockets() throws Exception {
        ServerSocket server = new ServerSocket(0, 5, LOOPBACK);
        handOff(() -> new Socket(LOOPBACK, server.getLocalPort()), server::accept);
        Socket near = new Socket(LOOPBACK, server.getLocalPort());
        Socket far = server.accept();
        handOff(() -> near.getOutputStream().write(1), () -> far.getInputStream().read());
        handOff(() -> far.getOutputStream().write(1), () -> {
            while (near.getInputStream().available() == 0) {
                Thread.yield();
            }
        });
        handOff(near::shutdownOutput, () -> far.getInputStream().read());
        near.getInputStream().read();
        handOff(far::close, () -> near.getInputStream().read());
    }

    static void channels(ServerSocketChannel server) throws Exception {
        handOff(() -> SocketChannel.open(server.getLocalAddress()), server::accept);
        SocketChannel near = SocketChannel.open(server.getLocalAddress());
        SocketChannel far = server.accept();
        handOff(() -> near.write(oneByte()), () -> far.read(oneByte()));
        handOff(() -> near.write(oneByte()), () -> select(far, SelectionKey.OP_READ));
        far.read(oneByte());
        handOff(far::close, () -> near.read(oneByte()));
        handOff(() -> SocketChannel.open(server.getLocalAddress()), () -> select(server, SelectionKey.OP_ACCEPT));
    }

    static void asynchronousChannels() throws Exception {
        AsynchronousServerSocketChannel server = AsynchronousServerSocketChannel.open().bind(ANY_PORT);
        AsynchronousSocketChannel near = AsynchronousSocketChannel.open();
        AsynchronousSocketChannel[] far = new AsynchronousSocketChannel[1];
        handOff(() -> near.connect(server.getLocalAddress()).get(), () -> far[0] = server.accept().get());
        handOff(() -> near.write(oneByte()).get(), () -> far[0].read(oneByte()).get());
        handOff(near::close, () -> far[0].read(oneByte()).get());
    }

    static void datagrams() throws Exception {
        DatagramSocket near = new DatagramSocket(ANY_PORT);
        DatagramSocket far = new DatagramSocket(ANY_PORT);
        DatagramPacket packet = new DatagramPacket(new byte[1], 1, far.getLocalSocketAddress());
        handOff(() -> near.send(packet), () -> far.receive(new DatagramPacket(new byte[1], 1)));
    }

    static void pipe() throws Exception {
        Pipe pipe = Pipe.open();
        handOff(() -> pipe.sink().write(oneByte()), () -> pipe.source().read(oneByte()));
        handOff(pipe.sink()::close, () -> select(pipe.source(), SelectionKey.OP_READ));
    }

    static void select(SelectableChannel channel, int operation) throws IOException {
        try (Selector selector = Selector.open()) {
            channel.configureBlocking(false).register(selector, operation);
            selector.select();
        }
    }

    static ByteBuffer oneByte() {
        return ByteBuffer.allocate(1);
    }
}
