package dev.snag.testing.testng;

import dev.snag.testing.internal.TestNgHooks;

/**
 * Fails any test of the run that has a race, deadlock or lock-order inversion, and logs notes to TestNG's reporter.
 * Register it in the build or in {@code testng.xml}.
 */
public final class SnagListener extends TestNgHooks {
    /** For TestNG. */
    public SnagListener() {
        super(true);
    }
}
