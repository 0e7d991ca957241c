package dev.snag.core.race;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.LockNames;
import dev.snag.core.text.Words;
import dev.snag.runtime.code.FieldUpdates;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.race.Race;
import java.util.List;
import java.util.function.IntPredicate;

/** One line on the likely fix, from the locks that each side held and from what was raced on. */
final class LikelyFix {
    static final String READ_MODE = " (read lock)";

    private static final int MAX_LOCKS = 3;

    private LikelyFix() {}

    /** @param mayTake whether the side that holds no lock could take the other's, by its place among those */
    static String of(Race race, Finding.Access earlier, Finding.Access later, IntPredicate mayTake) {
        if (race.lazyCache()) {
            return "both sides only fill a cache with a value that is safe to share, so at worst it is computed twice.";
        }
        List<String> first = earlier.locks();
        List<String> second = later.locks();
        if (first == null || second == null) {
            return "guard both accesses with one lock, or " + withoutLock(race) + ".";
        }
        if (first.isEmpty() && second.isEmpty()) {
            return "neither side holds a lock. Guard both with one, or " + withoutLock(race) + ".";
        }
        for (String lock : first) {
            if (second.contains(lock) && lock.endsWith(READ_MODE)) {
                return "both sides hold " + lock.replace(READ_MODE, "")
                        + " only for reading. Take its write lock to write.";
            }
            if (second.contains(lock) && isHomeMade(race, first.indexOf(lock))) {
                return "both sides hold " + lock + ". Either each holds a different one, or the lock is faulty:"
                        + " it must exclude other holders, and unlock with a volatile or release write.";
            }
            if (second.contains(lock)) {
                return "each side holds a different " + lock + ". Guard both with the same one"
                        + (race.target() == Race.Target.STATIC_FIELD ? ": a static field needs a static lock." : ".");
            }
        }
        boolean alike = earlier.write() == later.write();
        String contrast = "the " + (alike ? "earlier " : "") + RaceFindings.operation(earlier) + " holds " + held(first)
                + ", the " + (alike ? "later " : "") + RaceFindings.operation(later) + " holds " + held(second) + ". ";
        if (first.isEmpty() || second.isEmpty()) {
            List<String> locks = first.isEmpty() ? second : first;
            for (int index = locks.size() - 1; index >= 0; index--) {
                if (mayTake.test(index)) {
                    return contrast + "Take " + locks.get(index).replace(READ_MODE, "") + " on both sides.";
                }
            }
            return "one side holds no lock, and the other's may be out of its reach. Guard both with one that both"
                    + " can reach, or " + withoutLock(race) + ".";
        }
        return contrast + "Guard both with the same lock.";
    }

    private static boolean isHomeMade(Race race, int earlierLock) {
        List<HeldLock> locks = race.earlier().locks();
        return locks != null
                && earlierLock < locks.size()
                && locks.get(earlierLock).label().homeMade;
    }

    private static String held(List<String> locks) {
        return locks.isEmpty() ? "nothing" : Words.list(locks, MAX_LOCKS);
    }

    private static String forField(Race race) {
        String field = race.subject().substring(race.subject().lastIndexOf('.') + 1);
        List<FieldUpdates> updates =
                List.of(race.earlier().site().owner.updates, race.later().site().owner.updates);
        if (updates.stream().anyMatch(each -> each.computes(field))) {
            return "use an atomic, such as AtomicLong, since the new value is computed from the old";
        }
        return updates.stream().anyMatch(each -> each.checksThenSets(field))
                ? "use an atomic and its compareAndSet, since the update depends on what was read"
                : "make the field volatile (atomic, if an update depends on its value)";
    }

    private static String withoutLock(Race race) {
        String subject = race.subject();
        return switch (race.target()) {
            case FIELD, STATIC_FIELD -> forField(race);
            case ARRAY -> "give each thread its own elements";
            case OBJECT ->
                subject.endsWith("Map")
                        ? "use a concurrent map"
                        : subject.startsWith("java.util.") && subject.matches(".*(List|Deque|Queue|[^t]Set)")
                                ? "use a concurrent collection"
                                : "give each thread its own " + LockNames.simpleName(subject);
        };
    }
}
