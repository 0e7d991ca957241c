package dev.snag.runtime.lock;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.Vm;
import java.util.List;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/**
 * The nestings that differ only in the wanted lock: one thread, in one stretch, holds the same locks at the same site.
 * Programs lock rows, nodes and accounts by the million like that, so a busy site keeps one of these, and a bit for each
 * wanted lock. The analysis makes a {@link Nesting} of a bit only when it lies on a ring of locks.
 */
public final class Approach extends LockBits {
    /** Each one is posted when it gets its first bit. */
    public static final Outbox<Approach> OPENED = new Outbox<>();

    private static final int MAX_BYTES = Vm.oneForEach(8, 64 << 20);

    /** Roughly, with its held locks and the analysis's index. */
    private static final int OWN_BYTES = 320;

    private static final int MAX_EARLIER_GROUPS = 1 << 10;

    private static long bytesInUse;

    /** Its wanted lock is {@link LockIdentity#NOBODY}. */
    private final Nesting model;

    /** The model's, but a load nearer. */
    private final int stretch;

    private final Lineage lineage;

    /** A hash of the site and the held locks. */
    final long key;

    /** What its thread wanted in this way in earlier stretches. Only its thread uses that, and only while it is the latest. */
    private @Nullable LockBits earlier;

    private boolean closed;
    private int additions;

    public Approach(Nesting model, long key) {
        this.model = model;
        this.stretch = model.stretch();
        this.lineage = model.lineage();
        this.key = key;
    }

    public List<Nesting.Taken> held() {
        return model.held();
    }

    public Nesting nestingOf(LockIdentity lock) {
        Nesting.Taken way = model.wanted();
        return new Nesting(
                model.thread(),
                model.stretch(),
                model.lineage(),
                model.held(),
                new Nesting.Taken(lock, way.shared(), true, way.site(), way.place()),
                model.trace(),
                model.scope());
    }

    /** Changes whenever a lock is added. */
    public synchronized int additions() {
        return additions;
    }

    public synchronized List<LockGroup.Part> wanted() {
        return parts();
    }

    /** Returns false if there is no room for it. */
    public synchronized boolean add(LockIdentity lock) {
        LockGroup group = LockGroup.of(lock);
        if (!tryAdd(group, lock.groupNumber, lock.bit) && !(grow() && tryAdd(group, lock.groupNumber, lock.bit))) {
            return false;
        }
        additions++;
        return true;
    }

    /** Forgets its locks, and takes no more. */
    public synchronized void close() {
        giveBack();
        closed = true;
    }

    /** Returns whether all its locks have been collected. If so, it is posted anew with the next one. */
    public synchronized boolean retireIfDead() {
        boolean dead = !hasLive();
        if (dead) {
            giveBack();
        }
        return dead;
    }

    /** Whether it, or one that it succeeds, has the lock. */
    boolean knows(LockState lock) {
        LockIdentity identity = lock.identity;
        return identity != null && (contains(identity) || (earlier != null && earlier.contains(identity)));
    }

    /** The same approach in a later stretch. */
    Approach successor(Nesting later) {
        Approach next = new Approach(later, key);
        LockBits known = earlier != null ? earlier : new LockBits();
        for (LockGroup.Part part : wanted()) {
            while (!known.tryAdd(part.group(), part.group().number, part.members())) {
                List<LockGroup.Part> kept = known.parts();
                known.replace(kept.size() < MAX_EARLIER_GROUPS ? kept : List.of());
            }
        }
        earlier = null;
        next.earlier = known;
        return next;
    }

    /** Whether what the thread does now has exactly this one's order to other threads. */
    boolean isCurrent(LockOrderPart order) {
        return stretch == order.stretch && lineage == order.lineage;
    }

    /** Whether there is room for another. The answer may be stale. */
    static boolean hasRoom() {
        return bytesInUse + 2 * OWN_BYTES <= MAX_BYTES;
    }

    @DontInline
    private boolean grow() {
        boolean isFirst = bytes() == 0;
        List<LockGroup.Part> kept = parts();
        if (closed || !reserve(bytesFor(kept) - bytes() + (isFirst ? OWN_BYTES : 0))) {
            return false;
        }
        replace(kept);
        if (isFirst) {
            OPENED.post(this);
        }
        return true;
    }

    private void giveBack() {
        reserve(bytes() == 0 ? 0 : -bytes() - OWN_BYTES);
        clear();
    }

    private static synchronized boolean reserve(int bytes) {
        boolean granted = bytesInUse + bytes <= MAX_BYTES;
        bytesInUse += granted ? bytes : 0;
        return granted;
    }
}
