package dev.snag.core.kinds;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.LockNames;
import dev.snag.core.text.Words;
import java.util.List;

/** One line on a race's likely fix, from the locks that each side held and from what was raced on. */
final class LikelyFix {
    private static final int MAX_LOCKS = 3;

    private LikelyFix() {}

    static String of(DataRace race) {
        if (race.earlier().locks() == null || race.later().locks() == null) {
            return "guard both accesses with one lock, or " + withoutLock(race) + ".";
        }
        List<Access.Lock> first = usableLocks(race.earlier());
        List<Access.Lock> second = usableLocks(race.later());
        if (first.isEmpty() && second.isEmpty()) {
            boolean bare = race.earlier().lockNames().isEmpty()
                    && race.later().lockNames().isEmpty();
            return "neither side holds a lock" + (bare ? "" : " that this code can reach") + ". Guard both with one"
                    + (bare ? "" : " of your own") + ", or " + withoutLock(race) + ".";
        }
        for (Access.Lock lock : first) {
            if (second.contains(lock)) {
                return whenBothHold(lock, race);
            }
        }
        if (!first.isEmpty() && !second.isEmpty()) {
            return contrast(race) + "Guard both with the same lock.";
        }
        Access.Lock reachable = race.reachable();
        return reachable != null
                ? contrast(race) + "Take " + reachable.name() + " on both sides."
                : "one side holds no lock, and the other's may be out of its reach. Guard both with one that both"
                        + " can reach, or " + withoutLock(race) + ".";
    }

    private static String whenBothHold(Access.Lock lock, DataRace race) {
        if (lock.shared()) {
            return "both sides hold " + lock.name() + " only for reading. Take its write lock to write.";
        }
        if (lock.homeMade()) {
            return "both sides hold " + lock.name() + ". Either each holds a different one, or the lock is faulty:"
                    + " it must exclude other holders, and unlock with a volatile or release write.";
        }
        return "each side holds a different " + lock.name() + ". Guard both with the same one"
                + (race.target() == DataRace.Target.STATIC_FIELD ? ": a static field needs a static lock." : ".");
    }

    private static String contrast(DataRace race) {
        boolean alike = race.earlier().write() == race.later().write();
        return "the " + (alike ? "earlier " : "") + holding(race.earlier()) + ", the " + (alike ? "later " : "")
                + holding(race.later()) + ". ";
    }

    private static String holding(Access access) {
        List<String> locks =
                usableLocks(access).stream().map(Access.Lock::describe).toList();
        String none = access.lockNames().isEmpty() ? "nothing" : "no lock in this code's reach";
        return access.operation() + " holds " + (locks.isEmpty() ? none : Words.list(locks, MAX_LOCKS));
    }

    /** The only ones that the advice may name. */
    private static List<Access.Lock> usableLocks(Access access) {
        List<Access.Lock> locks = access.locks();
        return locks == null
                ? List.of()
                : locks.stream().filter(lock -> !lock.foreign()).toList();
    }

    private static String withoutLock(DataRace race) {
        String subject = race.subject();
        return switch (race.target()) {
            case FIELD, STATIC_FIELD -> forField(race.update());
            case ARRAY -> "give each thread its own elements";
            case OBJECT ->
                subject.endsWith("Map")
                        ? "use a concurrent map"
                        : subject.startsWith("java.util.") && subject.matches(".*(List|Deque|Queue|[^t]Set)")
                                ? "use a concurrent collection"
                                : "give each thread its own " + LockNames.simpleName(subject);
        };
    }

    private static String forField(DataRace.Update update) {
        return switch (update) {
            case FROM_OLD_VALUE -> "use an atomic, such as AtomicLong, since the new value is computed from the old";
            case AFTER_CHECK -> "use an atomic and its compareAndSet, since the update depends on what was read";
            case PLAIN -> "make the field volatile (atomic, if an update depends on its value)";
        };
    }
}
