package dev.snag.runtime.thread;

import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * The latest arrays and JDK objects that one thread has made in its present epoch.
 *
 * <p>They are <em>newborn</em>. Until their maker's next release, another thread can reach them only through a race that
 * is itself reported, so their accesses need no record, and they need no identity hash and no entry in a weak table.
 *
 * <p>They lie in a ring that is only weakly reachable, so it keeps nothing alive past a collection. One that drops out
 * of the ring is checked like any other.
 */
public final class Nursery {
    private static final int SIZE = 64;
    private static final int SITES = 128;
    private static final WeakReference<@Nullable Object[]> NONE = new WeakReference<>(null);
    private static final byte[] NO_HINTS = {};

    private WeakReference<@Nullable Object[]> ring = NONE;
    private long epoch;

    /** Only the cells below this are from {@link #epoch}. Once the ring is full, it stays below twice the size. */
    private int births;

    /** For each site, the cell in which it last found its object. */
    private byte[] hints = NO_HINTS;

    public void add(Object object, long now) {
        if (epoch != now) {
            epoch = now;
            births = 0;
        }
        Object[] known = ring.get();
        (known != null ? known : newRing())[births & (SIZE - 1)] = object;
        births = births == 2 * SIZE - 1 ? SIZE : births + 1;
    }

    @ForceInline
    public boolean contains(Object object, long now, int site) {
        Object[] known = epoch == now ? ring.get() : null;
        if (known == null) {
            return false;
        }
        int hint = hints[site & (SITES - 1)];
        return (known[hint] == object && hint < births) || search(known, object, site);
    }

    private boolean search(@Nullable Object[] known, Object object, int site) {
        for (int birth = births - 1; birth >= Math.max(0, births - SIZE); birth--) {
            if (known[birth & (SIZE - 1)] == object) {
                hints[site & (SITES - 1)] = (byte) (birth & (SIZE - 1));
                return true;
            }
        }
        return false;
    }

    @DontInline
    private @Nullable Object[] newRing() {
        Object[] known = new Object[SIZE];
        hints = hints == NO_HINTS ? new byte[SITES] : hints;
        ring = new WeakReference<>(known);
        return known;
    }
}
