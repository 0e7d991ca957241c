package dev.snag.runtime.lock;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.Vm;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/**
 * The nestings that differ only in the wanted lock: one thread, in one stretch, holds the same locks at the same site.
 * Programs lock rows, nodes and accounts by the million like that, so a busy site keeps one of these, and a bit for each
 * wanted lock. The analysis makes a {@link Nesting} of a bit only when it lies on a ring of locks.
 */
public final class Approach {
    /** Each one is posted when it gets its first bit. */
    public static final Outbox<Approach> OPENED = new Outbox<>();

    private static final int MAX_BYTES = Vm.oneForEach(8, 64 << 20);

    /** Roughly, with its held locks and the analysis's index. */
    private static final int OWN_BYTES = 400;

    private static final int BYTES_PER_GROUP = 64;
    private static final int MAX_EARLIER_GROUPS = 1 << 10;

    private static long bytesInUse;

    /** Its wanted lock is {@link LockIdentity#NOBODY}. */
    private final Nesting model;

    /** The members that it has wanted of each group. */
    private Map<LockGroup, Long> bits = new HashMap<>();

    /** The same for earlier stretches. Only its thread uses that, and only while it is the latest. */
    private Map<LockGroup, Long> earlier = Map.of();

    private int reservedBytes;
    private boolean closed;
    private int additions;

    public Approach(Nesting model) {
        this.model = model;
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

    /** Without the locks that are known to be collected, which it forgets. */
    public synchronized List<LockGroup.Part> wanted() {
        List<LockGroup.Part> parts = new ArrayList<>(bits.size());
        for (Iterator<Map.Entry<LockGroup, Long>> each = bits.entrySet().iterator(); each.hasNext(); ) {
            Map.Entry<LockGroup, Long> entry = each.next();
            long alive = entry.getKey().alive(entry.getValue());
            if (alive != 0) {
                parts.add(new LockGroup.Part(entry.getKey(), alive));
            } else {
                each.remove();
                boolean unused = reserve(-BYTES_PER_GROUP);
            }
        }
        return parts;
    }

    public synchronized boolean contains(LockIdentity lock) {
        return isIn(bits, lock);
    }

    /** Returns false if there is no room for it. */
    public synchronized boolean add(LockIdentity lock) {
        LockGroup group = LockGroup.of(lock);
        boolean isFirst = reservedBytes == 0;
        if (closed || (!bits.containsKey(group) && !reserve(BYTES_PER_GROUP + (isFirst ? OWN_BYTES : 0)))) {
            return false;
        }
        bits.put(group, bits.getOrDefault(group, 0L) | lock.bit);
        additions++;
        if (isFirst) {
            OPENED.post(this);
        }
        return true;
    }

    /** Forgets its locks, and takes no more. */
    public synchronized void close() {
        closed = true;
        bits = new HashMap<>();
        boolean unused = retireIfDead();
    }

    /** Returns whether all its locks have been collected. If so, it is posted anew with the next one. */
    public synchronized boolean retireIfDead() {
        return wanted().isEmpty() && reserve(-reservedBytes);
    }

    /** Whether it, or one that it succeeds, has the lock. */
    boolean knows(LockState lock) {
        LockIdentity identity = lock.identity;
        return identity != null && (contains(identity) || isIn(earlier, identity));
    }

    /** The same approach in a later stretch. */
    Approach successor(Nesting later) {
        Approach next = new Approach(later);
        next.earlier = earlier.isEmpty() || earlier.size() > MAX_EARLIER_GROUPS ? new HashMap<>() : earlier;
        for (LockGroup.Part part : wanted()) {
            next.earlier.put(part.group(), next.earlier.getOrDefault(part.group(), 0L) | part.members());
        }
        earlier = Map.of();
        return next;
    }

    /** Whether what the thread does now has exactly this one's order to other threads. */
    boolean isCurrent(LockOrderPart order) {
        return model.stretch() == order.stretch && model.lineage() == order.lineage;
    }

    /** Whether there is room for another. The answer may be stale. */
    static boolean hasRoom() {
        return bytesInUse + 2 * OWN_BYTES <= MAX_BYTES;
    }

    private static boolean isIn(Map<LockGroup, Long> bits, LockIdentity lock) {
        LockGroup group = lock.group;
        return group != null && (bits.getOrDefault(group, 0L) & lock.bit) != 0;
    }

    private boolean reserve(int bytes) {
        synchronized (Approach.class) {
            int granted = bytesInUse + bytes <= MAX_BYTES ? bytes : 0;
            bytesInUse += granted;
            reservedBytes += granted;
            return granted == bytes;
        }
    }
}
