package dev.snag.runtime.code;

import dev.snag.runtime.lock.LockSite;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;

/** The table of all sites. Its entries are written once, so the JIT folds a look-up by a constant number. */
public final class Sites {
    /** Stands for a lock call that no rewritten code made, such as a reflective one. */
    public static final int UNKNOWN = 0;

    private static final int CHUNK_BITS = 12;
    private static final int CHUNK_MASK = (1 << CHUNK_BITS) - 1;
    private static final int MAX_SITES = 1 << 26;

    @Stable
    private static final Site[][] CHUNKS = new Site[MAX_SITES >> CHUNK_BITS][];

    private static int count;

    static {
        add(new LockSite(new WovenClass(null, "", null, Role.APPLICATION), "", -1, 0, null));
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
        return count++;
    }

    @ForceInline
    public static Site get(int number) {
        return CHUNKS[number >> CHUNK_BITS][number & CHUNK_MASK];
    }
}
