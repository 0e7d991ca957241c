package dev.snag.runtime.code;

import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * The table of all sites. An entry stays the same while its code can run, so the JIT folds a look-up by a constant number.
 *
 * <p>It is read plainly: a site is added before its code is defined, and so before any thread can run that code.
 *
 * <p>No number is used twice. One whose class was unloaded, which a held lock may still carry, leads to the site of
 * {@link #UNKNOWN}.
 */
public final class Sites {
    /** Stands for a lock call that no rewritten code made, such as a reflective one. */
    public static final int UNKNOWN = 0;

    private static final int CHUNK_BITS = 12;
    private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;
    private static final int MAX_SITES = 1 << 26;

    @Stable
    private static final Site[][] CHUNKS = new Site[MAX_SITES >> CHUNK_BITS][];

    private static final Site NOWHERE = new Site(new WovenClass(null, "", null, Role.APPLICATION), "", -1);

    /** Stands in for every chunk that has no site left. */
    private static Site @Nullable [] emptyChunk;

    private static int count;

    static {
        add(NOWHERE);
    }

    private Sites() {}

    public static synchronized int add(Site site) {
        if (count == MAX_SITES) {
            throw new IllegalStateException("more than " + MAX_SITES + " instructions are hooked");
        }
        if ((count & CHUNK_MASK) == 0) {
            CHUNKS[count >> CHUNK_BITS] = new Site[1 << CHUNK_BITS];
        }
        CHUNKS[count >> CHUNK_BITS][count & CHUNK_MASK] = site;
        site.number = count;
        return count++;
    }

    public static synchronized int count() {
        return count;
    }

    @ForceInline
    public static Site get(int number) {
        return CHUNKS[number >> CHUNK_BITS][number & CHUNK_MASK];
    }

    static synchronized void dropUnloaded() {
        for (int i = 0; i << CHUNK_BITS < count; i++) {
            Site[] chunk = CHUNKS[i];
            if (chunk != emptyChunk && dropUnloaded(chunk) == chunk.length) {
                emptyChunk = emptyChunk != null ? emptyChunk : chunk;
                CHUNKS[i] = emptyChunk;
            }
        }
    }

    /** Returns how many of its sites are gone. */
    private static int dropUnloaded(Site[] chunk) {
        int gone = 0;
        for (int i = 0; i < chunk.length && chunk[i] != null; i++) {
            if (chunk[i].owner.definer.isUnloaded()) {
                chunk[i] = NOWHERE;
            }
            gone += chunk[i] == NOWHERE ? 1 : 0;
        }
        return gone;
    }
}
