package dev.snag.runtime.lock;

import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.util.Hashes;
import org.jspecify.annotations.Nullable;

/** An acquisition of a lock, or the store of a new lock into a field. */
public final class LockSite extends Site {
    private static final LockSite NOWHERE = new LockSite(Sites.get(Sites.UNKNOWN).owner, "", -1, 0, null);

    /** Its number among the method's lock sites, which unlike its line survives edits elsewhere. */
    public final int ordinal;

    /** The field from which the code takes the lock, or into which it stores it. */
    public final @Nullable String field;

    /** How many locks it has labelled. Lost updates do no harm. */
    int labelled;

    @Nullable
    LockLabel firstLabel;

    @Nullable
    LockLabel sharedLabel;

    /** Nestings from here that the analysis still keeps, and ever recorded. Guarded by {@link Nestings}. */
    int liveNestings;

    int allNestings;

    public LockSite(WovenClass owner, String method, int line, int ordinal, @Nullable String field) {
        super(owner, method, line);
        this.ordinal = ordinal;
        this.field = field;
    }

    /** Counts one more lock named here, unless there have been {@code limit}. */
    public boolean mayName(int limit) {
        return labelled < limit && ++labelled > 0;
    }

    /** A hash of where it is in the source, so the same for each copy of a class that is loaded again and again. */
    public long position() {
        return Hashes.mix(
                Hashes.mix(Hashes.mix(Hashes.mix(0, owner.name.hashCode()), method.hashCode()), line), ordinal);
    }

    public static LockSite get(int number) {
        return Sites.get(number) instanceof LockSite site ? site : NOWHERE;
    }
}
