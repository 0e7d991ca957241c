package trial;

import io.netty.channel.ChannelHandler;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.SimpleChannelInboundHandler;
import io.netty.handler.codec.http.DefaultFullHttpResponse;
import io.netty.handler.codec.http.FullHttpRequest;
import io.netty.handler.codec.http.FullHttpResponse;
import io.netty.handler.codec.http.HttpResponseStatus;
import io.netty.handler.codec.http.HttpUtil;
import java.util.concurrent.Executor;

/** Sends each body back, from a thread that is no event loop. */
@ChannelHandler.Sharable
final class Responder extends SimpleChannelInboundHandler<FullHttpRequest> {
    private final Executor workers;

    /** The race that the trial must find. */
    private int planted;

    Responder(Executor workers) {
        super(false);
        this.workers = workers;
    }

    @Override
    protected void channelRead0(ChannelHandlerContext context, FullHttpRequest request) {
        planted++;
        workers.execute(() -> {
            FullHttpResponse response = new DefaultFullHttpResponse(
                    request.protocolVersion(),
                    HttpResponseStatus.OK,
                    context.alloc().buffer().writeBytes(request.content()));
            request.release();
            HttpUtil.setContentLength(response, response.content().readableBytes());
            context.writeAndFlush(response);
        });
    }
}
