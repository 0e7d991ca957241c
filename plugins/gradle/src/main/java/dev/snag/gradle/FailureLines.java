package dev.snag.gradle;

import org.gradle.api.logging.Logger;
import org.gradle.api.tasks.testing.TestDescriptor;
import org.gradle.api.tasks.testing.TestListener;
import org.gradle.api.tasks.testing.TestResult;

/** Names the findings that have failed a test. Gradle itself shows only the class of an exception. */
record FailureLines(Logger logger) implements TestListener {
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
    public void afterSuite(TestDescriptor suite, TestResult result) {}

    @Override
    public void beforeTest(TestDescriptor test) {}
}
