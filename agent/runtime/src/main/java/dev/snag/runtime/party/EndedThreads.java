package dev.snag.runtime.party;

import dev.snag.runtime.lock.HeldLocks;
import dev.snag.runtime.lock.Hold;
import dev.snag.runtime.lock.Permits;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The party logs of the latest threads to have ended. Those that failed or left a lock behind have room of their own. */
public final class EndedThreads {
    private static final int MAX_HOLDS = 64;

    private static final EndedThreads PLAIN = new EndedThreads(1_024);
    private static final EndedThreads NOTABLE = new EndedThreads(256);

    private final @Nullable PartyLog[] logs;
    private long count;

    private EndedThreads(int capacity) {
        logs = new PartyLog[capacity];
    }

    public static void add(ThreadState thread) {
        PartyLog partyLog = PartyLog.of(thread);
        if (thread.locks.size() > 0 || HeldLocks.of(thread).permits != null) {
            partyLog.abandonedHolds = holdsOf(thread);
        }
        partyLog.ended = true;
        (partyLog.failure != null || !partyLog.abandonedHolds.isEmpty() ? NOTABLE : PLAIN).keep(partyLog);
    }

    public static List<PartyLog> all() {
        return PLAIN.addTo(notable());
    }

    public static List<PartyLog> notable() {
        return NOTABLE.addTo(new ArrayList<>());
    }

    private synchronized void keep(PartyLog partyLog) {
        logs[(int) (count++ % logs.length)] = partyLog;
    }

    private synchronized List<PartyLog> addTo(List<PartyLog> list) {
        for (long i = Math.max(0, count - logs.length); i < count; i++) {
            PartyLog partyLog = logs[(int) (i % logs.length)];
            if (partyLog != null) {
                list.add(partyLog);
            }
        }
        return list;
    }

    private static List<AbandonedHold> holdsOf(ThreadState thread) {
        List<AbandonedHold> left = new ArrayList<>();
        HeldLocks locks = HeldLocks.of(thread);
        for (int i = 0; i < thread.locks.size() && left.size() < MAX_HOLDS; i++) {
            Hold hold = locks.get(i);
            if (hold != null && !hold.monitor && hold.lock != null && hold.status() == Hold.Status.HELD) {
                left.add(new AbandonedHold(hold.lock, hold.shared, hold.site, hold.place));
            }
        }
        for (Permits each = locks.permits; each != null && left.size() < MAX_HOLDS; each = each.next) {
            if (each.count > 0 && !each.semaphore.isSignal()) {
                left.add(new AbandonedHold(each.semaphore, false, each.site, 0));
            }
        }
        return List.copyOf(left);
    }
}
