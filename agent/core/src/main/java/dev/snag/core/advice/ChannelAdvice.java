package dev.snag.core.advice;

import static dev.snag.runtime.hooks.ChannelHooks.NO_PORT;
import static dev.snag.runtime.hooks.ChannelHooks.portOf;

import dev.snag.runtime.hooks.ChannelHooks;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/** The two ends of a socket or pipe. A classic socket keeps its ports in fields, and a channel its addresses. */
final class ChannelAdvice {
    private ChannelAdvice() {}

    static final class Connect {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable SocketAddress server) {
            ChannelHooks.sending(NO_PORT, portOf(server));
        }
    }

    static final class SocketAccepted {
        @Advice.OnMethodExit
        static void exit(@Advice.FieldValue("localport") int local) {
            ChannelHooks.received(NO_PORT, local);
        }
    }

    static final class SocketSends {
        @Advice.OnMethodEnter
        static void enter(@Advice.FieldValue("localport") int local, @Advice.FieldValue("port") int remote) {
            ChannelHooks.sending(local, remote);
        }
    }

    static final class SocketReceived {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.FieldValue("localport") int local, @Advice.FieldValue("port") int remote) {
            ChannelHooks.received(remote, local);
        }
    }

    static final class ChannelAccepted {
        @Advice.OnMethodExit
        static void exit(@Advice.FieldValue("localAddress") @Nullable SocketAddress local) {
            ChannelHooks.received(NO_PORT, portOf(local));
        }
    }

    static final class ChannelSends {
        @Advice.OnMethodEnter
        static void enter(
                @Advice.FieldValue("localAddress") @Nullable SocketAddress local,
                @Advice.FieldValue("remoteAddress") @Nullable SocketAddress remote) {
            ChannelHooks.sending(portOf(local), portOf(remote));
        }
    }

    static final class ChannelReceived {
        @Advice.OnMethodExit(onThrow = true)
        static void exit(
                @Advice.FieldValue("localAddress") @Nullable SocketAddress local,
                @Advice.FieldValue("remoteAddress") @Nullable SocketAddress remote) {
            ChannelHooks.received(portOf(remote), portOf(local));
        }
    }

    static final class UnpairedSends {
        @Advice.OnMethodEnter
        static void enter() {
            ChannelHooks.sending(NO_PORT, NO_PORT);
        }
    }

    static final class UnpairedReceived {
        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            ChannelHooks.received(NO_PORT, NO_PORT);
        }
    }
}
