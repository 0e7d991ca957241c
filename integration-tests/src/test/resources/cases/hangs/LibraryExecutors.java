// why: A thread of each library's executor waits for work that it has queued on itself. Their idle servers are no stall.
// needs: io.netty:netty-transport:4.1.118.Final io.projectreactor:reactor-core:3.6.4 com.google.guava:guava:33.3.1-jre
// options: stallSeconds=1 detect=deadlocks
// jvm: -Dio.netty.machineId=02:00:00:00:00:01
// hangs: yes
// long: yes
// expect: deadlock|stall threads=netty-latch*
// expect: deadlock|stall threads=netty-future*
// expect: deadlock|stall threads=netty-other-loop*,netty-one-loop*
// expect: deadlock|stall threads=reactor-single*
// expect: deadlock|stall threads=reactor-elastic*
// expect: deadlock|stall threads=guava-listening
// expect: deadlock|stall threads=guava-sequential
// expect: deadlock|stall threads=guava-settable mentions=failToLoad
// expect: deadlock|stall threads=monitor-loop

import com.google.common.util.concurrent.ListeningExecutorService;
import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.SettableFuture;
import io.netty.bootstrap.ServerBootstrap;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.DefaultEventLoop;
import io.netty.channel.EventLoop;
import io.netty.channel.nio.NioEventLoopGroup;
import io.netty.channel.socket.nio.NioServerSocketChannel;
import io.netty.util.concurrent.DefaultThreadFactory;
import java.net.InetAddress;
import java.util.ArrayDeque;
import java.util.concurrent.*;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

public class LibraryExecutors {
    public static void main(String[] args) throws Exception {
        netty();
        reactor();
        guava();
        MonitorLoop loop = new MonitorLoop();
        loop.execute(() -> CompletableFuture.supplyAsync(() -> "", loop).join());
        new ServerBootstrap()
                .group(new NioEventLoopGroup(1))
                .channel(NioServerSocketChannel.class)
                .childHandler(new ChannelInboundHandlerAdapter())
                .bind(InetAddress.getLoopbackAddress(), 0)
                .sync()
                .channel()
                .closeFuture()
                .sync();
    }

    static void netty() {
        EventLoop selecting = new NioEventLoopGroup(1, new DefaultThreadFactory("netty-latch")).next();
        selecting.submit(() -> {
            CountDownLatch done = new CountDownLatch(1);
            selecting.execute(done::countDown);
            done.await();
            return null;
        });
        EventLoop plain = new DefaultEventLoop(new DefaultThreadFactory("netty-future"));
        plain.execute(() -> CompletableFuture.supplyAsync(() -> "", plain).join());
        EventLoop one = new DefaultEventLoop(new DefaultThreadFactory("netty-one-loop"));
        EventLoop other = new DefaultEventLoop(new DefaultThreadFactory("netty-other-loop"));
        one.submit(() -> other.submit(() -> one.submit(() -> "").get()).get());
    }

    static void reactor() {
        Scheduler single = Schedulers.newSingle("reactor-single");
        single.schedule(() -> Mono.just("").publishOn(single).toFuture().join());
        Scheduler elastic = Schedulers.newBoundedElastic(1, 10, "reactor-elastic");
        elastic.schedule(() -> Mono.fromCallable(() -> "").subscribeOn(elastic).block());
    }

    static void guava() {
        ListeningExecutorService listening = MoreExecutors.listeningDecorator(pool("guava-listening", 1));
        listening.submit(() -> listening.submit(() -> "").get());
        Executor sequential = MoreExecutors.newSequentialExecutor(pool("guava-sequential", 4));
        sequential.execute(() -> CompletableFuture.runAsync(() -> {}, sequential).join());
        pool("guava-settable", 1).submit(() -> {
            SettableFuture<String> value = SettableFuture.create();
            pool("loader", 1).submit(() -> value.set(failToLoad()));
            return value.get();
        });
    }

    static String failToLoad() {
        throw new IllegalStateException();
    }

    static ExecutorService pool(String name, int size) {
        return Executors.newFixedThreadPool(size, task -> new Thread(task, name));
    }

    static final class MonitorLoop implements Executor {
        private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();

        MonitorLoop() {
            new Thread(this::loop, "monitor-loop").start();
        }

        @Override
        public synchronized void execute(Runnable task) {
            tasks.add(task);
            notifyAll();
        }

        private synchronized Runnable next() throws InterruptedException {
            while (tasks.isEmpty()) {
                wait();
            }
            return tasks.remove();
        }

        private void loop() {
            try {
                while (true) {
                    next().run();
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
