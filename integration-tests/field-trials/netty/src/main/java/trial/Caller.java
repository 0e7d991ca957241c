package trial;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpRequest;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpMethod;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.HttpVersion;
import java.util.Random;
import java.util.concurrent.CompletableFuture;

/** Sends seeded bodies of many sizes, one after another, and digests the answers. */
final class Caller extends SimpleChannelInboundHandler<FullHttpResponse> {
    private static final int CALLS = 300;

    private final CompletableFuture<Integer> finished = new CompletableFuture<>();
    private final Random random;
    private int answers;
    private int digest;

    Caller(int seed) {
        random = new Random(seed);
    }

    int awaitDigest() {
        return finished.join();
    }

    @Override
    public void channelActive(ChannelHandlerContext context) {
        call(context);
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpResponse response) {
        digest = 31 * digest + ByteBufUtil.hashCode(response.content());
        if (++answers < CALLS) {
            call(context);
        } else {
            context.close().addListener(closed -> finished.complete(digest));
        }
    }

    @Override
    public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
        finished.completeExceptionally(cause);
    }

    private void call(ChannelHandlerContext context) {
        byte[] bytes = new byte[1 << random.nextInt(17)];
        random.nextBytes(bytes);
        ByteBuf body = context.alloc().buffer().writeBytes(bytes);
        FullHttpRequest request = new DefaultFullHttpRequest(HttpVersion.HTTP_1_1, HttpMethod.POST, "/", body);
        HttpUtil.setContentLength(request, bytes.length);
        context.writeAndFlush(request);
    }
}
