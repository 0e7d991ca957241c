package dev.snag.cli.report;

import java.util.List;
import java.util.stream.Stream;

/** Decides whether the absence of a finding from the reports shows that its rule is no longer needed. */
final class Pruning {
    private final Merged merged;
    private final ProjectClasses classes;
    private final boolean ignoresClasses;

    Pruning(Merged merged, ProjectClasses given) {
        this.merged = merged;
        List<String> tests = Stream.concat(
                        merged.raceRuns().tests(), merged.deadlockRuns().tests())
                .toList();
        // Were the tests' classes left out, every test that did not run would pass for one that is gone.
        this.ignoresClasses =
                !given.isEmpty() && !tests.isEmpty() && tests.stream().noneMatch(given::haveClassOf);
        this.classes = ignoresClasses ? ProjectClasses.NONE : given;
    }

    /** Whether the classes that it was given are plainly not all. */
    boolean ignoresClasses() {
        return ignoresClasses;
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
