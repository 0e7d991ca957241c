package dev.snag.core.base;

import org.jspecify.annotations.Nullable;

/** The code that runs tests, whose own races and lock orders are not the user's concern. */
public final class TestFrameworks {
    private static final String[] PACKAGES = {
        "com.intellij.junit",
        "com.intellij.rt.",
        "dev.snag.api.",
        "dev.snag.testing.",
        "junit.",
        "net.bytebuddy.",
        "org.apache.maven.surefire.",
        "org.assertj.",
        "org.eclipse.jdt.internal.junit",
        "org.gradle.",
        "org.hamcrest.",
        "org.jacoco.",
        "org.junit.",
        "org.mockito.",
        "org.objenesis.",
        "org.testng.",
        "worker.org.gradle."
    };

    private TestFrameworks() {}

    /** The prefix of the framework that the class belongs to, if any. */
    public static @Nullable String of(String className) {
        for (String prefix : PACKAGES) {
            if (className.startsWith(prefix)) {
                return prefix;
            }
        }
        return null;
    }
}
