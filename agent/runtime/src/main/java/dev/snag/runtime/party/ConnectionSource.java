package dev.snag.runtime.party;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A JDBC {@code DataSource}, and who has its connections. A connection belongs to the thread that asked for it. */
public final class ConnectionSource {
    private static final int MAX_LOANS = 1_024;
    private static final int LOANS_WITH_STACK = 256;

    private static final WeakIdentityTable<ConnectionSource> BY_SOURCE = new WeakIdentityTable<>();
    private static final WeakIdentityTable<Loan[]> BY_CONNECTION = new WeakIdentityTable<>();

    /** A connection that has not been closed. It does not refer to the connection. */
    public static final class Loan {
        public final PartyLog holder;

        /** The names of the connection's class and its superclasses. */
        public final List<String> types;

        /** The holder's {@code Activity.moves} when it got the connection. */
        public final int moves;

        private final ConnectionSource lender;
        private final @Nullable Trace stack;
        private final int site;

        private Loan(ConnectionSource lender, ThreadState borrower, List<String> types, @Nullable Trace stack) {
            this.moves = borrower.activity.moves;
            this.lender = lender;
            this.holder = PartyLog.of(borrower);
            this.types = types;
            this.stack = stack;
            this.site = holder.site;
        }

        public Trace trace() {
            return stack != null ? stack : Hold.trace(site, 0);
        }
    }

    public final WeakReference<Object> source;

    private final List<Loan> loans = new ArrayList<>();
    private List<String> latestTypes = List.of();
    private int stacksTaken;
    private boolean holdersUnknown;

    /** False for an object that only has a method of that name. */
    public final boolean isDataSource;

    private ConnectionSource(Object source) {
        this.isDataSource = isDataSource(source.getClass());
        this.source = new WeakReference<>(source);
    }

    public static ConnectionSource of(Object source) {
        ConnectionSource known = BY_SOURCE.get(source);
        return known != null ? known : BY_SOURCE.putIfAbsent(source, new ConnectionSource(source));
    }

    /** A connection that passes through several data sources is on loan from the innermost. */
    public void lend(Object connection, ThreadState borrower) {
        Loan[] slot = BY_CONNECTION.putIfAbsent(connection, new Loan[1]);
        if (slot[0] == null) {
            Trace stack = stacksTaken < LOANS_WITH_STACK && ++stacksTaken > 0 ? Stacks.full(borrower) : null;
            slot[0] = open(connection.getClass(), borrower, stack);
            PartyLog.of(borrower).loans++;
        }
    }

    public static void takeBack(Object connection, PartyLog closer) {
        Loan[] slot = BY_CONNECTION.get(connection);
        Loan loan = slot == null ? null : slot[0];
        if (slot != null && loan != null) {
            slot[0] = null;
            loan.lender.close(loan, closer);
        }
    }

    /** Empty if connections move between threads, or too many were never closed. */
    public synchronized List<Loan> loans() {
        return List.copyOf(loans);
    }

    /** By name, since the runtime sees only {@code java.base}. */
    private static boolean isDataSource(@Nullable Class<?> type) {
        if (type == null) {
            return false;
        }
        for (Class<?> implemented : type.getInterfaces()) {
            if (isDataSource(implemented)) {
                return true;
            }
        }
        return type.getName().equals("javax.sql.DataSource") || isDataSource(type.getSuperclass());
    }

    private synchronized Loan open(Class<?> type, ThreadState borrower, @Nullable Trace stack) {
        if (latestTypes.isEmpty() || !latestTypes.get(0).equals(type.getName())) {
            latestTypes = new ArrayList<>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                latestTypes.add(each.getName());
            }
        }
        Loan loan = new Loan(this, borrower, latestTypes, stack);
        if (loans.size() == MAX_LOANS) {
            giveUp();
        } else if (!holdersUnknown) {
            loans.add(loan);
        }
        return loan;
    }

    private synchronized void close(Loan loan, PartyLog closer) {
        loans.remove(loan);
        if (loan.holder == closer) {
            closer.loans--;
        } else {
            giveUp();
        }
    }

    private void giveUp() {
        holdersUnknown = true;
        loans.clear();
    }
}
