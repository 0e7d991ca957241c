package dev.snag.runtime.lock;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.stack.Keeper;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.ThreadState;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** One monitor or {@code Lock}. It lives as long as the lock, and does not refer to it. As a clock, it has the exclusive releases. */
public final class LockState extends SyncClock {
    /** The first few locks from each site get labels of their own; more would multiply the places. */
    private static final int UNIQUE_LABELS = 8;

    /** So would even those, if as much code runs under each as under a database's sessions. */
    private static final int MAX_PLACES_OF_UNIQUE = 2_000;

    private static final Class<?> REENTRANT_SYNC = Vm.jdkClass("java.util.concurrent.locks.ReentrantLock$Sync");

    /** The lock's protocol. */
    public enum Kind {
        MONITOR,
        REENTRANT,
        READ_WRITE,
        STAMPED,
        /** Its releases order nothing: its own code has to, or it is faulty. */
        HOME_MADE
    }

    public final Kind kind;
    public final LockLabel label;

    /** A thread that did not hold it has released it, so nobody can be said to hold it. */
    public volatile boolean handedOff;

    /** A try has failed on it. Until then nobody asks for its holder, and its users need not all write to this cache line. */
    boolean hasRefused;

    /** The id of the thread that has acquired it last since then, or zero. */
    long lastHolder;

    /** Kept only with {@code onDeadlock=throw}; replaced under this monitor, never changed. */
    volatile ThreadState[] holders = Refusal.NOBODY;

    /** Whose it is; found when the acquiring site cannot tell. */
    @Nullable
    Keeper owner;

    /** Null once a thread other than its maker has taken it. */
    @Nullable
    LockBirth birth;

    /** Made when the analysis first needs to know of it. */
    volatile @Nullable LockIdentity identity;

    private final @Nullable SyncClock sharedReleases;

    private LockState(Kind kind, LockLabel label) {
        this.kind = kind;
        this.label = label;
        this.sharedReleases = kind == Kind.READ_WRITE || kind == Kind.STAMPED ? new SyncClock() : null;
    }

    public static LockState ofMonitor(Object object, ThreadState thread, int site) {
        SyncState state = SyncState.of(object, thread);
        LockState known = (LockState) state.monitor;
        return known != null ? known : create(state, Kind.MONITOR, object, LockSite.get(site));
    }

    /** {@code sync} is the synchroniser inside the lock, which its conditions and views share. */
    public static LockState ofLock(Object sync, Object lock, ThreadState thread, int site) {
        SyncState state = SyncState.of(sync, thread);
        LockState known = (LockState) state.lock;
        if (known != null) {
            return known;
        }
        Kind kind = sync == lock ? Kind.STAMPED : REENTRANT_SYNC.isInstance(sync) ? Kind.REENTRANT : Kind.READ_WRITE;
        return create(state, kind, lock, LockSite.get(site));
    }

    static LockState ofHomeMade(Object lock, ThreadState thread, int site) {
        SyncState state = SyncState.of(lock, thread);
        LockState known = (LockState) state.lock;
        return known != null ? known : create(state, Kind.HOME_MADE, lock, LockSite.get(site));
    }

    /** The synchroniser inside {@code object}, if that is one of the JDK's locks or a view of one. */
    public static @Nullable Object syncOf(Object object) {
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith("java.util.concurrent.locks.Reentrant")) {
                long offset = Vm.offsetOf(type, "sync");
                return offset == Vm.NO_FIELD ? null : UNSAFE.getReference(object, offset);
            }
            if (type.getName().equals("java.util.concurrent.locks.StampedLock")) {
                return object;
            }
        }
        return null;
    }

    void noteHolder(ThreadState thread) {
        if (hasRefused) {
            lastHolder = thread.record.id;
        }
    }

    public void acquire(ThreadState thread, boolean shared) {
        acquire(thread);
        if (!shared && sharedReleases != null) {
            sharedReleases.acquire(thread);
        }
    }

    public void release(ThreadState thread, boolean shared) {
        if (kind == Kind.HOME_MADE) {
            return;
        }
        if (shared || kind == Kind.STAMPED) {
            // Optimistic readers acquire a stamped lock's clock without the lock.
            thread.release(shared ? sharedReleases : this);
        } else if (!thread.fetchingTask) {
            releaseExclusively(thread);
        }
    }

    @DontInline
    private static LockState create(SyncState state, Kind kind, Object lock, LockSite site) {
        LockState created = new LockState(kind, labelFor(lock, kind, site));
        created.birth = (LockBirth) state.birth;
        synchronized (state) {
            LockState first = (LockState) (kind == Kind.MONITOR ? state.monitor : state.lock);
            if (first != null) {
                return first;
            }
            if (kind == Kind.MONITOR) {
                state.monitor = created;
            } else {
                state.lock = created;
            }
            return created;
        }
    }

    private static LockLabel labelFor(Object lock, Kind kind, LockSite site) {
        if (lock instanceof Class<?> type) {
            return takenAt(site, new LockLabel(type.getName() + ".class", null, false));
        }
        LockLabel byClass = ClassLayout.of(lock.getClass()).label;
        String type = kind == Kind.READ_WRITE ? "java.util.concurrent.locks.ReentrantReadWriteLock" : byClass.type;
        LockLabel first = site.firstLabel;
        if (site.field == null
                && site.labelled < UNIQUE_LABELS
                && (first == null || first.places < MAX_PLACES_OF_UNIQUE)) {
            LockLabel unique = takenAt(site, new LockLabel(type, null, true));
            site.labelled++;
            site.firstLabel = first != null ? first : unique;
            return unique;
        }
        LockLabel shared = site.sharedLabel;
        if (shared == null) {
            site.sharedLabel = shared = takenAt(site, new LockLabel(type, site.field, false));
        }
        return site.field != null || shared.type.equals(type) ? shared : byClass;
    }

    private static LockLabel takenAt(LockSite site, LockLabel label) {
        label.takenBy = site.owner.name;
        return label;
    }
}
