package dev.snag.runtime.hooks;

import dev.snag.runtime.Limit;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** What the advice in a library's executors, data sources and connections calls. It calls nothing else of the runtime. */
public final class LibraryHooks {
    private LibraryHooks() {}

    public static void executing(Object executor, @Nullable Object task) {
        if (executor instanceof Executor) {
            PartyHooks.handing(executor, task);
        }
    }

    /** At the start of {@code getConnection}. Returns what to pass to {@link #borrowed}. */
    public static @Nullable Object borrowing(Object source) {
        ThreadState thread = Threads.current();
        PartyLog log = PartyLog.of(thread);
        ConnectionSource outer = log.borrowingFrom;
        try {
            if (!thread.muted) {
                ConnectionSource lender = ConnectionSource.of(source);
                log.borrowingFrom = lender.isDataSource ? lender : outer;
                thread.activity.moves++;
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
        return outer;
    }

    /** {@code connection} is null if the call failed. */
    public static void borrowed(@Nullable Object connection, @Nullable Object outer) {
        try {
            ThreadState thread = Threads.current();
            PartyLog log = PartyLog.of(thread);
            ConnectionSource lender = log.borrowingFrom;
            log.borrowingFrom = (ConnectionSource) outer;
            thread.activity.moves++;
            if (!thread.muted && lender != null && lender != outer && connection != null) {
                lender.lend(connection, thread);
            }
            if (outer == null) {
                log.site = 0;
            }
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }

    /** After {@code close}, so that a connection on its way back still has a holder. */
    public static void closed(Object connection) {
        try {
            ConnectionSource.takeBack(connection, PartyLog.of(Threads.current()));
        } catch (VirtualMachineError noStackOrMemory) {
            Limit.PARTIES_LOST.reached = true;
        }
    }
}
