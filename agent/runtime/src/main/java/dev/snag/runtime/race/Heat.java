package dev.snag.runtime.race;

import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Site;
import jdk.internal.vm.annotation.ForceInline;

/** Tells hot code from cold. Threads count without synchronisation, and a lost update only keeps a site cold for longer. */
final class Heat {
    /** What one event adds. A site is hot after 1,024 objects, 16,384 records of fields or ranges, or 262,144 accesses to elements and collections. */
    static final int NEW_OBJECT = 256;

    static final int RECORD = 16;
    static final int ACCESS = 1;

    /** So is one whose records of elements take 256 KB while the memory for those is filling up. */
    static final int BYTE = 1;

    private static final int HOT = 1 << 18;

    private Heat() {}

    @ForceInline
    static boolean isHot(Site site) {
        return site.heat >= HOT;
    }

    @ForceInline
    static void add(Site site, int amount) {
        int heat = site.heat;
        if (!Mode.exact && heat < HOT) {
            site.heat = heat + amount;
        }
    }
}
