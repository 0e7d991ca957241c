package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.Hashes;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import org.jspecify.annotations.Nullable;

/**
 * Sockets and pipes whose two ends are both in this JVM: sending comes before receiving.
 *
 * <p>The ends share no object, and one may be closed and collected before the other exists. So each direction of a
 * connection is known by its two ports, which pick one of a fixed number of clocks. A collision adds an edge, which can
 * hide a race but not invent one. To keep that from a server whose peers are other processes, a receiver acquires only
 * if this JVM has sent both from the one port and to the other.
 */
public final class ChannelHooks {
    /** Stands in for the port of a pipe, a Unix-domain or datagram socket, and a socket that is yet to connect. */
    public static final int NO_PORT = 0;

    private static final int PORTS = 1 << 16;
    private static final int CLOCKS = 1 << 10;

    /** Written last, and only once. The entries of all three reach a receiver along with what was sent. */
    private static volatile SyncClock @Nullable [] clocks;

    private static boolean[] sources = {};
    private static boolean[] destinations = {};

    private ChannelHooks() {}

    /** Before anything that the other end can notice: connecting, writing or closing. */
    public static void sending(int from, int to) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted) {
                SyncClock[] all = clocks;
                SyncClock clock = (all != null ? all : allocate())[indexOf(from, to)];
                sources[from & (PORTS - 1)] = true;
                destinations[to & (PORTS - 1)] = true;
                thread.release(clock);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.ORDERING_LOST.reached = true;
        }
    }

    /** After accepting, reading or selecting, however that ended. */
    public static void received(int from, int to) {
        // The memory model knows no edge through the kernel, so this fence pairs with the one that ends a release.
        Vm.UNSAFE.loadFence();
        SyncClock[] all = clocks;
        if (all != null && sources[from & (PORTS - 1)] && destinations[to & (PORTS - 1)]) {
            Threads.current().acquire(all[indexOf(from, to)]);
        }
    }

    public static int portOf(@Nullable SocketAddress address) {
        return address instanceof InetSocketAddress internet ? internet.getPort() : NO_PORT;
    }

    private static int indexOf(int from, int to) {
        return (int) (Hashes.mix(Hashes.mix(1, from), to) >>> 32) & (CLOCKS - 1);
    }

    private static synchronized SyncClock[] allocate() {
        SyncClock[] all = clocks;
        if (all == null) {
            all = new SyncClock[CLOCKS];
            for (int i = 0; i < CLOCKS; i++) {
                all[i] = new SyncClock();
            }
            sources = new boolean[PORTS];
            destinations = new boolean[PORTS];
            clocks = all;
        }
        return all;
    }
}
