package dev.snag.cli.report;

import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.RuleWords;
import java.util.HashSet;
import java.util.Set;

/** What the JVMs that had one detector switched on have run, with the names of tests as rules spell them. */
final class Runs {
    private final Set<String> tests = new HashSet<>();
    private boolean any;

    void add(TestsRun jvm) {
        any = true;
        jvm.names().forEach(test -> tests.add(RuleWords.of(test)));
    }

    boolean include(String test) {
        return tests.contains(test);
    }

    /** Whether something ran, but no test. */
    boolean arePlainPrograms() {
        return any && tests.isEmpty();
    }
}
