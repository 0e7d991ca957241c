package dev.snag.core.coroutine;

import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.lock.LockIdentity;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * What is kept for one {@code Mutex}. A hold is noted after the real one begins and forgotten before that ends, so a coroutine that
 * is named as the holder is one.
 */
final class Mutex {
    private static final String TYPE = "kotlinx.coroutines.sync.Mutex";
    private static final LockLabel UNNAMED = new LockLabel(TYPE, null, false);
    private static final Map<String, LockLabel> LABELS = new ConcurrentHashMap<>();
    private static final WeakIdentityTable<Mutex> KNOWN = new WeakIdentityTable<>();

    /** Counts down, since the runtime's locks count up. */
    private static final AtomicLong IDS = new AtomicLong();

    /** One acquisition. */
    static final class Hold {
        final Mutex mutex;
        final Coroutine holder;
        final LockSite site;

        /** The latest coroutines that the holder has launched since. Any of them may be meant to unlock it. */
        volatile List<Coroutine> launched = List.of();

        private Hold(Mutex mutex, Coroutine holder, LockSite site) {
            this.mutex = mutex;
            this.holder = holder;
            this.site = site;
        }

        Nesting.Taken taken() {
            return new Nesting.Taken(mutex.identity, false, !mutex.isSignal, site, 0);
        }

        void noteLaunch(Coroutine child) {
            List<Coroutine> more = new ArrayList<>(launched.subList(launched.size() < 16 ? 0 : 1, launched.size()));
            more.add(child);
            launched = more;
        }
    }

    final LockIdentity identity;

    /** One that did not hold it has unlocked it, so nobody can be said to hold it. */
    volatile boolean isSignal;

    volatile @Nullable Hold hold;
    private boolean wasHeld;

    private Mutex(Object mutex, LockLabel label) {
        identity = new LockIdentity(IDS.decrementAndGet(), label, mutex);
    }

    static Mutex of(Object mutex) {
        return of(mutex, null);
    }

    /** The first field that it is stored into names it. */
    static Mutex of(Object mutex, @Nullable String field) {
        Mutex known = KNOWN.get(mutex);
        if (known != null) {
            return known;
        }
        LockLabel label =
                field == null ? UNNAMED : LABELS.computeIfAbsent(field, name -> new LockLabel(TYPE, name, false));
        return KNOWN.putIfAbsent(mutex, new Mutex(mutex, label));
    }

    String name() {
        String field = identity.label.field;
        return field != null ? field : "Mutex";
    }

    synchronized void grant(Coroutine holder, LockSite site) {
        Hold earlier = hold;
        if (earlier != null) {
            // It was unlocked for one of the two before that had resumed.
            isSignal = true;
            earlier.holder.remove(earlier);
        }
        Hold granted = new Hold(this, holder, site);
        wasHeld = true;
        hold = granted;
        holder.add(granted);
    }

    synchronized void unlock(Coroutine caller) {
        Hold ended = hold;
        // With no holder, it was made locked, or the library takes it back from a waiter that was cancelled too late.
        if (ended == null ? !wasHeld : ended.holder != caller) {
            isSignal = true;
        }
        hold = null;
        if (ended != null) {
            ended.holder.remove(ended);
        }
    }
}
