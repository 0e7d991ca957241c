package dev.snag.core.race;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Stack;
import dev.snag.core.kinds.DataRace;
import dev.snag.runtime.code.FieldUpdates;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.race.CallSite;
import dev.snag.runtime.race.Race;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns a race into a finding, which holds nothing of the runtime's. */
public final class RaceFindings {
    private RaceFindings() {}

    public static Finding of(Race race, LockNames names) {
        LockReach reach = new LockReach(race, names.classes());
        return Finding.of(new DataRace(
                DataRace.Target.valueOf(race.target().name()),
                race.subject(),
                access(race.earlier(), reach, names),
                access(race.later(), reach, names),
                List.of(methodOf(race.earlier().site()), methodOf(race.later().site())),
                updateOf(race),
                reachableLock(race, reach, names),
                race.lazyCache() ? new DataRace.LazyCache() : null));
    }

    private static DataRace.Update updateOf(Race race) {
        String field = Facts.Field.named(race.subject()).name();
        FieldUpdates one = race.earlier().site().owner.updates;
        FieldUpdates other = race.later().site().owner.updates;
        if (one.computes(field) || other.computes(field)) {
            return DataRace.Update.FROM_OLD_VALUE;
        }
        return one.checksThenSets(field) || other.checksThenSets(field)
                ? DataRace.Update.AFTER_CHECK
                : DataRace.Update.PLAIN;
    }

    private static Access.@Nullable Lock reachableLock(Race race, LockReach reach, LockNames names) {
        List<HeldLock> first = reach.withoutForeign(race.earlier().locks());
        List<HeldLock> second = reach.withoutForeign(race.later().locks());
        if (first.isEmpty() == second.isEmpty()) {
            return null;
        }
        Race.Access bare = first.isEmpty() ? race.earlier() : race.later();
        List<HeldLock> held = first.isEmpty() ? second : first;
        for (int index = held.size() - 1; index >= 0; index--) {
            if (reach.allows(bare, held.get(index).label())) {
                return lock(held.get(index), reach, names);
            }
        }
        return null;
    }

    private static Access access(Race.Access access, LockReach reach, LockNames names) {
        List<HeldLock> held = access.locks();
        return new Access(
                Actor.of(access.thread(), access.scope()).leftBy(access.leftBy()),
                access.write(),
                access.site() instanceof CallSite site ? site.callee : null,
                Stack.of(access.trace()),
                held == null
                        ? null
                        : held.stream().map(lock -> lock(lock, reach, names)).toList());
    }

    private static Access.Lock lock(HeldLock held, LockReach reach, LockNames names) {
        return new Access.Lock(
                names.of(held.label()), held.shared(), held.label().homeMade, reach.isForeign(held.label()));
    }

    private static String methodOf(Site site) {
        return site.owner.name + "." + site.method;
    }
}
