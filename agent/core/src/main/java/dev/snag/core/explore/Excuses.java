package dev.snag.core.explore;

import dev.snag.core.base.Log;
import dev.snag.runtime.explore.Trait;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out, by control runs, whether a failure comes from the way in which the scheduler treats time and the outside, and not from a
 * bug. It then changes that way for the rest of the exploration.
 */
final class Excuses {
    /** What the search must do with a failing run. */
    enum Verdict {
        STANDS,
        DISMISSED,
        /** The conditions have changed. */
        START_AGAIN
    }

    /** After so many failures that were only told of a time-out, that way of loosening time is given up. */
    private static final int MAX_TOLD = 12;

    /** In so many runs in a row, which an unrelated heartbeat hardly manages. */
    private static final int KNOCKS_TO_OPEN = 3;

    private final Settings settings;
    private final Driver driver;
    private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
    private final Set<String> told = new HashSet<>();
    private final Map<Trait, Integer> toldRuns = new EnumMap<>(Trait.class);
    private int runsWithKnocks;
    private boolean hasTriedSleeps;

    Excuses(Settings settings, Driver driver) {
        this.settings = settings;
        this.driver = driver;
        traits.addAll(settings.traits());
    }

    Set<Trait> traitsOf(int schedule) {
        Set<Trait> all = new HashSet<>(traits);
        Trait loose = looseningOf(schedule);
        if (loose != null) {
            all.add(loose);
        }
        return all;
    }

    /** Time is loosened in every other pair of runs, since each pair has both strategies. A hunt takes turns between two ways. */
    @Nullable
    Trait looseningOf(int schedule) {
        boolean isTest = traits.contains(Trait.TEST);
        Trait loose = settings.hunts() && (!isTest || schedule % 8 >= 4) ? Trait.PRODUCT_TIMERS : Trait.EARLY_SLEEPS;
        return (settings.hunts() || isTest) && schedule % 4 >= 2 && toldRuns.getOrDefault(loose, 0) < MAX_TOLD
                ? loose
                : null;
    }

    /** Call after each schedule. A server that answers at once never holds a run up, and shows only by running the project's code. */
    void noteGuests(boolean anyHasKnocked) {
        runsWithKnocks = anyHasKnocked ? runsWithKnocks + 1 : 0;
        if (runsWithKnocks >= KNOCKS_TO_OPEN && traits.contains(Trait.TEST)) {
            traits.add(Trait.OPEN);
        }
    }

    Verdict judge(Trial failed, Failure failure, boolean anyHasPassed, Replays replays) {
        if (failure.finding() != null || settings.progress() != null) {
            return Verdict.STANDS;
        }
        if (needsOutside(failed, anyHasPassed, replays)) {
            traits.add(Trait.OPEN);
            return Verdict.START_AGAIN;
        }
        if (!failed.earlyFirings.isEmpty() && !settings.earlyTimeouts() && isOnlyTold(failed, failure, replays)) {
            if (told.add(failure.signature())) {
                Log.LOGGER.debug("{} is only told of a time-out: {}", driver.name(), failure.summary());
            }
            toldRuns.merge(
                    failed.conditions.has(Trait.EARLY_SLEEPS) ? Trait.EARLY_SLEEPS : Trait.PRODUCT_TIMERS,
                    1,
                    Integer::sum);
            return Verdict.DISMISSED;
        }
        if (failure.isTheProgramsFault() && reliesOnLongSleep(failed, replays)) {
            traits.add(Trait.STRICT_SLEEPS);
            return Verdict.START_AGAIN;
        }
        return Verdict.STANDS;
    }

    /** A server may answer a test's first request too late to be noticed, so a first failure gets an open run in any case. */
    private boolean needsOutside(Trial failed, boolean anyHasPassed, Replays replays) {
        if (!traits.contains(Trait.TEST)
                || traits.contains(Trait.OPEN)
                || Thread.currentThread().isInterrupted()) {
            return false;
        }
        return failed.hasMetOutside()
                || (!anyHasPassed
                        && failed.hasWaitedInVain()
                        && replays.loosely(
                                        failed.conditions.with(Trait.OPEN),
                                        failed.schedule().turns())
                                .hasMetOutside());
    }

    /** A bug needs the time-out at an awkward moment. If it does as much harm between two of the driver's calls, it has merely been seen. */
    private boolean isOnlyTold(Trial failed, Failure failure, Replays replays) {
        if (told.contains(failure.signature()) || !failure.isTheProgramsFault() || isTimeout(failure)) {
            return true;
        }
        return failsAtCalmMoment(failed, failure, replays, false) || failsAtCalmMoment(failed, failure, replays, true);
    }

    /** An assertion on another line will do, since several time-outs may break a later one than a single time-out does. */
    private boolean failsAtCalmMoment(Trial failed, Failure failure, Replays replays, boolean settles) {
        for (int moment = 0; moment < TimeoutControl.MAX_MOMENTS; moment++) {
            TimeoutControl control = new TimeoutControl(driver, failed.earlyFirings, moment, settles);
            Failure again = replays.under(failed.conditions.withEarlyTimeouts(), control::over)
                    .failure();
            if (!control.hasReachedMoment()) {
                return false;
            }
            if (again != null && (again.signature().equals(failure.signature()) || throwAlike(again, failure))) {
                return true;
            }
        }
        return true;
    }

    private static boolean throwAlike(Failure one, Failure other) {
        return one.cause() != null
                && other.cause() != null
                && one.cause().getClass() == other.cause().getClass();
    }

    private static boolean isTimeout(Failure failure) {
        Throwable each = failure.cause();
        for (int depth = 0; each != null && depth < 8; depth++, each = each.getCause()) {
            if (each.getClass().getSimpleName().matches(".*Time[dD]?[oO]ut.*")) {
                return true;
            }
        }
        return false;
    }

    /** In a program, a sleep orders nothing. But one that outlasts a time-out in the plainest run is there to do just that. */
    private boolean reliesOnLongSleep(Trial failed, Replays replays) {
        if (hasTriedSleeps || !traits.contains(Trait.FRESH_CLASSES) || !failed.hasSlept() || settings.earlyTimeouts()) {
            return false;
        }
        hasTriedSleeps = true;
        Trial strict = replays.loosely(failed.conditions.with(Trait.STRICT_SLEEPS), List.of());
        return strict.failure() == null && strict.hasTimedOutDuringSleep();
    }
}
