package dev.snag.cli.report;

import java.util.List;

/** Decides whether the absence of a finding from the reports shows that its rule is no longer needed. */
final class Pruning {
    private final Merged merged;
    private final ProjectClasses classes;

    Pruning(Merged merged, ProjectClasses classes) {
        this.merged = merged;
        this.classes = classes;
    }

    /**
     * For a line whose finding the reports do not have.
     *
     * @param knowsTests whether any line of the baseline names a test
     */
    boolean drops(BaselineLine line, boolean knowsTests) {
        if (line.code().anyMatch(classes::lackMember)) {
            return true;
        }
        Runs runs = line.isForRace() ? merged.raceRuns() : merged.deadlockRuns();
        if (line.tests().isEmpty()) {
            // Where there are tests, any one that did not run may be the one that shows it.
            return !knowsTests && runs.arePlainPrograms();
        }
        return line.tests().stream().allMatch(test -> runs.include(test) || classes.lackTest(test))
                && (!line.hasMoreTests() || line.tests().stream().anyMatch(runs::include));
    }

    BaselineLine withoutGoneTests(BaselineLine line) {
        List<String> left = line.tests().stream()
                .filter(test -> merged.raceRuns().include(test)
                        || merged.deadlockRuns().include(test)
                        || !classes.lackTest(test))
                .toList();
        return line.withTests(left, false);
    }
}
