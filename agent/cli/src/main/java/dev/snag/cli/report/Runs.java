package dev.snag.cli.report;

import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.RuleWords;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the JVMs that had one detector switched on have run, with the names of tests as rules spell them. */
final class Runs {
    private final Set<String> tests = new HashSet<>();
    private boolean any;
    private boolean hasFramework;

    void add(TestsRun jvm) {
        any = true;
        List<String> names = jvm.names();
        if (names != null) {
            hasFramework = true;
            names.forEach(test -> tests.add(RuleWords.of(test)));
        }
    }

    Stream<String> tests() {
        return tests.stream();
    }

    boolean include(String test) {
        return tests.contains(test);
    }

    /** Whether something ran, but no test framework. */
    boolean arePlainPrograms() {
        return any && !hasFramework;
    }
}
