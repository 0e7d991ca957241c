package dev.snag.core.race;

import static java.util.Objects.requireNonNull;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.text.Words;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.race.CallSite;
import dev.snag.runtime.race.Race;
import java.util.List;

/** Turns a race into a finding. */
public final class RaceFindings {
    private RaceFindings() {}

    public static Finding of(Race race, LockNames names) {
        Finding.Access earlier = access(race.earlier(), names);
        Finding.Access later = access(race.later(), names);
        boolean onField = race.target() == Race.Target.FIELD || race.target() == Race.Target.STATIC_FIELD;
        List<String> facts = onField
                ? List.of(race.subject())
                : List.of(
                        race.subject(),
                        methodOf(race.earlier().site()),
                        methodOf(race.later().site()));
        String summary = "Nothing orders the " + operation(earlier) + " by "
                + Words.quoted(earlier.thread().name()) + " and the " + operation(later) + " by "
                + Words.quoted(later.thread().name()) + ".";
        return new Finding(
                Finding.idOf(Finding.Kind.DATA_RACE, facts),
                Finding.Kind.DATA_RACE,
                race.lazyCache() ? Finding.Severity.NOTE : Finding.Severity.ERROR,
                race.subject(),
                summary,
                LikelyFix.of(race, earlier, later, lock -> mayTake(race, lock, names)),
                List.of(earlier, later),
                List.of(),
                List.of(),
                List.of());
    }

    private static boolean mayTake(Race race, int lock, LockNames names) {
        boolean earlierHolds = !requireNonNull(race.earlier().locks()).isEmpty();
        List<HeldLock> held = requireNonNull((earlierHolds ? race.earlier() : race.later()).locks());
        return LockReach.allows(
                race,
                earlierHolds ? race.later() : race.earlier(),
                held.get(lock).label(),
                names.classes());
    }

    static String operation(Finding.Access access) {
        return access.write() ? "write" : "read";
    }

    private static Finding.Access access(Race.Access access, LockNames names) {
        List<HeldLock> held = access.locks();
        List<String> locks = held == null
                ? null
                : held.stream()
                        .map(lock -> names.of(lock.label()) + (lock.shared() ? LikelyFix.READ_MODE : ""))
                        .toList();
        String call = access.site() instanceof CallSite site ? site.callee : null;
        return new Finding.Access(
                Finding.Actor.of(access.thread(), access.scope()).leftBy(access.leftBy()),
                access.write(),
                call,
                access.trace(),
                locks);
    }

    private static String methodOf(Site site) {
        return site.owner.name + "." + site.method;
    }
}
