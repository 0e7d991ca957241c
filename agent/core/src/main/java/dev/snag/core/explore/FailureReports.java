package dev.snag.core.explore;

import dev.snag.core.base.Log;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.Inversion;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.Reporter;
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
    private final Map<String, DeadlockSteering> aims = new LinkedHashMap<>();
    private final Set<String> confirmed = new HashSet<>();

    /** What stands in the report until the shrunk schedule replaces it. */
    private @Nullable FailedSchedule announced;

    FailureReports(Reporter reporter) {
        this.reporter = reporter;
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
        announced = put(failure, List.of(), text, hitBy(failure));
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
        put(failure, Interleaving.withoutValues(trial.interleaving()), text, inversions);
        announced = null;
        return new Explanation(failure, trial.interleaving(), trial.schedule().preemptions(), text, remarks);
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

    private FailedSchedule put(Failure failure, List<String> interleaving, String token, List<Finding> inversions) {
        for (Finding inversion : inversions) {
            confirmed.add(inversion.id());
            reporter.addQuietly(Inversion.confirm(inversion));
        }
        Finding finding = failure.finding();
        if (finding != null) {
            reporter.add(finding);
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
