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
        return Finding.of(new DataRace(
                DataRace.Target.valueOf(race.target().name()),
                race.subject(),
                access(race.earlier(), names),
                access(race.later(), names),
                List.of(methodOf(race.earlier().site()), methodOf(race.later().site())),
                updateOf(race),
                reachableLock(race, names),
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

    private static Access.@Nullable Lock reachableLock(Race race, LockNames names) {
        List<HeldLock> first = race.earlier().locks();
        List<HeldLock> second = race.later().locks();
        if (first == null || second == null || first.isEmpty() == second.isEmpty()) {
            return null;
        }
        Race.Access bare = first.isEmpty() ? race.earlier() : race.later();
        List<HeldLock> held = first.isEmpty() ? second : first;
        for (int index = held.size() - 1; index >= 0; index--) {
            if (LockReach.allows(race, bare, held.get(index).label(), names.classes())) {
                return lock(held.get(index), names);
            }
        }
        return null;
    }

    private static Access access(Race.Access access, LockNames names) {
        List<HeldLock> held = access.locks();
        return new Access(
                Actor.of(access.thread(), access.scope()).leftBy(access.leftBy()),
                access.write(),
                access.site() instanceof CallSite site ? site.callee : null,
                Stack.of(access.trace()),
                held == null
                        ? null
                        : held.stream().map(lock -> lock(lock, names)).toList());
    }

    private static Access.Lock lock(HeldLock held, LockNames names) {
        return new Access.Lock(names.of(held.label()), held.shared(), held.label().homeMade);
    }

    private static String methodOf(Site site) {
        return site.owner.name + "." + site.method;
    }
}
