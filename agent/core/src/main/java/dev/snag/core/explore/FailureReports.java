package dev.snag.core.explore;

import dev.snag.core.base.Log;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Party;
import dev.snag.core.hunt.Hunt;
import dev.snag.core.kinds.BadSchedule;
import dev.snag.core.kinds.Inversion;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.stack.Stacks;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts one exploration's failures in the report, and the lock-order inversions that it has aimed at. */
final class FailureReports {
    private static final String SPURIOUS = "A thread wakes for no reason here, which Java allows. Check the condition"
            + " again in a loop, or turn spurious wake-ups off.";

    private final Reporter reporter;
    private final Driver driver;
    private final Map<String, DeadlockSteering> aims = new LinkedHashMap<>();
    private final Set<String> confirmed = new HashSet<>();

    /** What stands in the report until the shrunk schedule replaces it. */
    private @Nullable FailedSchedule announced;

    FailureReports(Reporter reporter, Driver driver) {
        this.reporter = reporter;
        this.driver = driver;
    }

    /** Null if the inversion is known already. */
    @Nullable
    DeadlockSteering aimAt(Finding found) {
        Finding inversion = reporter.identified(found);
        DeadlockSteering aim = new DeadlockSteering(inversion);
        return aims.putIfAbsent(inversion.id(), aim) == null ? aim : null;
    }

    /** Prints and saves a failure that has yet to be shrunk, in case the JVM does not live that long. */
    void announce(Failure failure, Token token, int schedule) {
        String text = token.text();
        announced = put(failure, failure.finding(), List.of(), text, hitBy(failure));
        Log.LOGGER.warn(
                "schedule {} fails: {}. Shrinking it; until then its token is {}",
                schedule,
                Untrusted.printable(failure.summary()),
                text);
    }

    Explanation publish(Failure failure, Trial trial, Token token, List<String> doubts) {
        List<String> remarks = new ArrayList<>(doubts);
        if (token.turns().stream().anyMatch(Schedule.Turn::spurious)) {
            remarks.add(SPURIOUS);
        }
        List<Finding> inversions = hitBy(failure);
        inversions.forEach(
                inversion -> remarks.add("This confirms the " + inversion.title() + " (" + inversion.id() + ")."));
        String text = token.text();
        DecisiveStep step = trial.decisiveStep();
        Finding finding = failure.finding() != null ? failure.finding() : huntedAs(failure, step, text);
        put(failure, finding, Interleaving.withoutValues(trial.interleaving()), text, inversions);
        announced = null;
        return new Explanation(
                failure,
                step == null ? List.of() : step.lines(),
                trial.interleaving(),
                trial.schedule().preemptions(),
                text,
                remarks);
    }

    /** Reports the inversions that no schedule has confirmed, and returns how many they are. */
    int finish() {
        List<Finding> unconfirmed = aims.values().stream()
                .map(aim -> aim.inversion)
                .filter(inversion -> !confirmed.contains(inversion.id()))
                .toList();
        unconfirmed.forEach(reporter::add);
        aims.clear();
        return unconfirmed.size();
    }

    private List<Finding> hitBy(Failure failure) {
        Finding finding = failure.finding();
        return aims.values().stream()
                .filter(aim -> finding != null && finding.isHang() && aim.isHitBy(finding))
                .map(aim -> aim.inversion)
                .toList();
    }

    /** In a hunt every failure is a finding, so that it is in the summary and a baseline can accept it. */
    private @Nullable Finding huntedAs(Failure failure, @Nullable DecisiveStep step, String token) {
        Hunt hunt = driver.hunt();
        if (hunt == null) {
            return null;
        }
        List<Party> parties = new ArrayList<>();
        if (step != null) {
            parties.add(step.party());
        }
        Throwable cause = failure.cause();
        if (cause != null && failure.thread() != null) {
            parties.add(new Party(
                    failure.thread(),
                    Party.Role.OTHER,
                    Party.Fate.DIED,
                    cause.getClass().getName(),
                    Stacks.of(ThreadText.ownFrames(cause)),
                    List.of()));
        }
        String summary = (step == null ? "Under one schedule, " : step.sentence() + " Then ") + failure.summary() + ".";
        return Finding.of(new BadSchedule(driver.name(), failure.signature(), summary, parties))
                .withRemark(hunt.remarkOn(driver.name(), token));
    }

    private FailedSchedule put(
            Failure failure,
            @Nullable Finding finding,
            List<String> interleaving,
            String token,
            List<Finding> inversions) {
        for (Finding inversion : inversions) {
            confirmed.add(inversion.id());
            reporter.addQuietly(Inversion.confirm(inversion));
        }
        if (failure.finding() != null) {
            reporter.add(failure.finding());
        } else if (finding != null) {
            reporter.addQuietly(finding);
        }
        FailedSchedule failed = new FailedSchedule(
                JsonFormat.keyOf(failure.kind()),
                failure.summary(),
                finding == null ? null : reporter.identified(finding).id(),
                inversions.stream().map(Finding::id).toList(),
                interleaving,
                token);
        reporter.replace(announced, failed);
        return failed;
    }
}
