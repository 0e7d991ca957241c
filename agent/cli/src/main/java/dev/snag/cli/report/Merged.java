package dev.snag.cli.report;

import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Rested;
import dev.snag.core.kinds.BadSchedule;
import dev.snag.core.report.Counts;
import dev.snag.core.suppress.UnusedRule;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Many reports as one.
 *
 * @param entries errors, then notes, then what is suppressed
 * @param unjudged is above zero only for reports of 0.2.0
 * @param unused the rules that set nothing aside in any of the reports
 */
record Merged(
        int reports,
        List<Entry> entries,
        List<FailedSchedule> failedSchedules,
        List<UnusedRule> unused,
        List<Coverage.Skipped> skipped,
        List<String> limitsHit,
        long unjudged,
        Rested rested,
        Optional<Checked> checked,
        List<String> stuckRuns,
        Runs raceRuns,
        Runs deadlockRuns) {

    String headline() {
        return Counts.of(entries, failures().size()) + " in " + Words.count(reports, "report")
                + (stuckRuns.isEmpty() ? "" : ", but threads were left waiting");
    }

    /** The steps that led to a bad schedule's failure. Other findings have none. */
    List<String> scheduleOf(Entry entry) {
        return failedSchedules.stream()
                .filter(failed -> entry.finding().id().equals(failed.finding()))
                .map(FailedSchedule::interleaving)
                .findFirst()
                .orElse(List.of());
    }

    /** What explorations found, a line each, unless that is a finding of its own. */
    List<String> failures() {
        return failedSchedules.stream()
                .filter(failed -> failed.finding() == null || !failed.finding().startsWith(BadSchedule.KIND.key))
                .map(failed -> failed.summary() + "; replay token " + failed.token())
                .toList();
    }

    /** What Snag could not see, a line each. */
    List<String> gaps() {
        List<String> gaps = new ArrayList<>();
        checked.ifPresent(known -> gaps.addAll(known.blindSpots()));
        limitsHit.forEach(limit -> gaps.add("limit hit: " + limit));
        if (unjudged > 0) {
            gaps.add("the first sharing of " + unjudged + (unjudged == 1 ? " object" : " objects")
                    + " went unjudged in hot code");
        }
        if (rested.happened()) {
            gaps.add(rested.describe());
        }
        skipped.forEach(each -> gaps.add("skipped " + each.name() + ": " + each.reason()));
        return gaps;
    }
}
