package dev.snag.core.deadlock;

import dev.snag.core.finding.Use;
import dev.snag.core.library.LibraryTransformer;
import dev.snag.runtime.Limit;
import dev.snag.runtime.Vm;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/**
 * {@code DataSource.getConnection} waits for any one holder of a connection. That is proof only if the pool is at its
 * maximum, which is read from the field that the common pools keep it in, and the wait has no time-out to speak of.
 */
final class ConnectionWaits implements WaitKind {
    private static final List<String> MAXIMUM_FIELDS =
            List.of("maxTotal", "maxPoolSize", "maximumPoolSize", "maxActive", "maxConnections", "maxSize");

    /** From a data source to its pool, and from there to the settings. */
    static final int POOL_DEPTH = 3;

    private final Snapshot snapshot;
    private final Map<ConnectionSource, Optional<Wait>> waits = new HashMap<>();

    ConnectionWaits(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    @Override
    public @Nullable Wait of(ThreadView thread) {
        ConnectionSource lender = PartyLog.of(thread.state).borrowingFrom;
        boolean timed = thread.jvmState == Thread.State.TIMED_WAITING;
        if (lender == null
                || !(thread.isParked() || timed)
                || (thread.wanted != null && !thread.suspended)
                || snapshot.eager
                || Limit.PARTIES_LOST.reached
                || (snapshot.needsProof && timed && !StillThread.isParkedForLong(thread.state))) {
            return null;
        }
        return waits.computeIfAbsent(lender, key -> Optional.ofNullable(waitFor(lender)))
                .orElse(null);
    }

    private @Nullable Wait waitFor(ConnectionSource lender) {
        Object source = lender.source.get();
        List<ConnectionSource.Loan> loans = lender.loans();
        if (source == null || loans.isEmpty() || !loans.stream().allMatch(LibraryTransformer::seesClose)) {
            return null;
        }
        int maximum = maximumOf(source);
        if (loans.size() < maximum || (snapshot.needsProof && maximum == 0)) {
            return null;
        }
        List<Wait.Blocker> holders = new ArrayList<>();
        List<Wait.EndedHolder> endedHolders = new ArrayList<>();
        for (ConnectionSource.Loan loan : loans) {
            ThreadState holder = loan.holder.ended ? null : loan.holder.thread.state();
            if (holder != null) {
                holders.add(new Wait.Blocker(holder, Use.CONNECTION, loan::trace, OptionalInt.of(loan.moves)));
            } else if (snapshot.needsProof) {
                // It may have passed the connection on.
                return null;
            } else {
                endedHolders.add(new Wait.EndedHolder(loan.holder, Use.CONNECTION, loan.trace()));
            }
        }
        return new Wait(lender, names -> names.ofObject(source), Use.CONNECTION, holders, endedHolders);
    }

    /** Zero if it is not known. */
    private static int maximumOf(Object source) {
        for (Object part : FieldWalk.from(source, POOL_DEPTH)) {
            for (String field : Vm.isJdk(part.getClass()) ? List.<String>of() : MAXIMUM_FIELDS) {
                int maximum = InstanceFields.integer(part, field);
                // The settings may hold a default for no limit beside the real value.
                if (maximum > 0 && maximum < Integer.MAX_VALUE) {
                    return maximum;
                }
            }
        }
        return 0;
    }
}
