package trial;

import io.netty.bootstrap.Bootstrap;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.PooledByteBufAllocator;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelInitializer;
import io.netty.channel.ChannelOption;
import io.netty.channel.EventLoopGroup;
import io.netty.channel.IoHandlerFactory;
import io.netty.channel.MultiThreadIoEventLoopGroup;
import io.netty.channel.ServerChannel;
import io.netty.channel.epoll.Epoll;
import io.netty.channel.epoll.EpollIoHandler;
import io.netty.channel.epoll.EpollServerSocketChannel;
import io.netty.channel.epoll.EpollSocketChannel;
import io.netty.channel.nio.NioIoHandler;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.channel.socket.nio.NioSocketChannel;
import io.netty.handler.codec.http.HttpClientCodec;
import io.netty.handler.codec.http.HttpObjectAggregator;
import io.netty.handler.codec.http.HttpServerCodec;
import io.netty.handler.timeout.IdleStateHandler;
import java.net.InetAddress;
import java.net.SocketAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** An HTTP server and its clients, on each transport. Pooled buffers pass between event loops and a pool of workers. */
public final class Echo {
    private static final int CLIENTS = 8;
    private static final int MAX_BODY = 1 << 20;

    private record Transport(
            IoHandlerFactory handlers,
            Class<? extends ServerChannel> server,
            Class<? extends Channel> client,
            ByteBufAllocator allocator) {}

    public static void main(String[] args) throws Exception {
        run(new Transport(
                NioIoHandler.newFactory(),
                NioServerSocketChannel.class,
                NioSocketChannel.class,
                ByteBufAllocator.DEFAULT));
        if (Epoll.isAvailable()) {
            run(new Transport(
                    EpollIoHandler.newFactory(),
                    EpollServerSocketChannel.class,
                    EpollSocketChannel.class,
                    PooledByteBufAllocator.DEFAULT));
        }
    }

    private static void run(Transport transport) throws Exception {
        EventLoopGroup loops = new MultiThreadIoEventLoopGroup(4, transport.handlers());
        ExecutorService workers = Executors.newFixedThreadPool(3);
        try {
            Channel server = new ServerBootstrap()
                    .group(loops)
                    .channel(transport.server())
                    .childOption(ChannelOption.ALLOCATOR, transport.allocator())
                    .childHandler(pipeline(HttpServerCodec::new, new Responder(workers)))
                    .bind(InetAddress.getLoopbackAddress(), 0)
                    .sync()
                    .channel();
            List<Caller> callers = new ArrayList<>();
            for (int i = 0; i < CLIENTS; i++) {
                callers.add(connect(transport, loops, server.localAddress(), new Caller(i)));
            }
            for (Caller caller : callers) {
                System.out.println(transport.client().getSimpleName() + " " + caller.awaitDigest());
            }
            server.close().sync();
        } finally {
            workers.shutdown();
            loops.shutdownGracefully(0, 1, TimeUnit.MINUTES).sync();
        }
    }

    private static Caller connect(Transport transport, EventLoopGroup loops, SocketAddress server, Caller caller)
            throws InterruptedException {
        new Bootstrap()
                .group(loops)
                .channel(transport.client())
                .option(ChannelOption.ALLOCATOR, transport.allocator())
                .handler(pipeline(HttpClientCodec::new, caller))
                .connect(server)
                .sync();
        return caller;
    }

    private static ChannelHandler pipeline(Supplier<ChannelHandler> codec, ChannelHandler last) {
        return new ChannelInitializer<>() {
            @Override
            protected void initChannel(Channel channel) {
                channel.pipeline()
                        .addLast(new IdleStateHandler(1, 1, 1), codec.get(), new HttpObjectAggregator(MAX_BODY), last);
            }
        };
    }
}
