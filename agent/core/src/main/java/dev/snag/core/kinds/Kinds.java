package dev.snag.core.kinds;

import dev.snag.core.finding.FindingKind;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The kinds that this release knows. */
public final class Kinds {
    /** In the order in which they are counted and listed. */
    public static final List<FindingKind> KNOWN =
            List.of(DataRace.KIND, Deadlock.KIND, Inversion.KIND, Livelock.KIND, Stall.KIND, BadSchedule.KIND);

    /** The known kinds as they are listed, and then the others by key. */
    public static final Comparator<FindingKind> ORDER = new Comparator<>() {
        @Override
        public int compare(FindingKind one, FindingKind other) {
            int byRank = Integer.compareUnsigned(KNOWN.indexOf(one), KNOWN.indexOf(other));
            return byRank != 0 ? byRank : one.key.compareTo(other.key);
        }
    };

    private Kinds() {}

    public static @Nullable FindingKind withKey(String key) {
        return KNOWN.stream().filter(kind -> kind.key.equals(key)).findFirst().orElse(null);
    }

    /** The kind that a report names, known or not. */
    public static FindingKind reportedAs(String key) {
        FindingKind known = withKey(key);
        return known != null
                ? known
                : new FindingKind(key, key, "A kind of finding that a later release of Snag reports.");
    }
}
