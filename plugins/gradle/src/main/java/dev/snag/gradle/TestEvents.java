package dev.snag.gradle;

import dev.snag.build.internal.TestRun;
import java.io.IOException;
import java.io.UncheckedIOException;
import org.gradle.api.logging.Logger;
import org.gradle.api.tasks.testing.TestDescriptor;
import org.gradle.api.tasks.testing.TestListener;
import org.gradle.api.tasks.testing.TestResult;

/** Follows one run of a test task. */
record TestEvents(Logger logger, TestRun run) implements TestListener {
    /** Names the findings that have failed a test. Gradle itself shows only the class of an exception. */
    @Override
    public void afterTest(TestDescriptor test, TestResult result) {
        result.getExceptions().stream()
                .flatMap(failure -> String.valueOf(failure.getMessage()).lines())
                .filter(line -> line.startsWith("snag: "))
                .distinct()
                .forEach(title -> logger.lifecycle("{} > {} FAILED: {}", test.getClassName(), test.getName(), title));
    }

    @Override
    public void beforeSuite(TestDescriptor suite) {}

    @Override
    public void afterSuite(TestDescriptor suite, TestResult result) {
        if (suite.getParent() == null) {
            try {
                run.end(result.getTestCount() > 0, result.getFailedTestCount() > 0);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    @Override
    public void beforeTest(TestDescriptor test) {}
}
