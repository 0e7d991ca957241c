package dev.snag.testing.junit4;

import dev.snag.testing.internal.JUnit4Hooks;
import org.junit.rules.TestRule;
import org.junit.runner.Description;
import org.junit.runners.model.Statement;

/**
 * As a {@code @Rule}, fails a test that has a race, deadlock or lock-order inversion, and prints notes to the test's
 * standard error. As a {@code @ClassRule} too, it covers {@code @BeforeClass} and {@code @AfterClass}.
 *
 * <pre>
 * &#64;Rule public final SnagRule snag = new SnagRule();
 * </pre>
 */
public final class SnagRule implements TestRule {
    /** Makes a rule, which any number of tests can share. */
    public SnagRule() {}

    @Override
    public Statement apply(Statement base, Description description) {
        return JUnit4Hooks.watched(base, description);
    }
}
