package dev.snag.testing.testng;

import dev.snag.testing.internal.TestNgHooks;

/**
 * Like {@link SnagListener}, but only for the classes that have {@code @Listeners(SnagClassListener.class)}, and their
 * subclasses. TestNG itself applies any listener to the whole suite.
 */
public final class SnagClassListener extends TestNgHooks {
    /** For TestNG. */
    public SnagClassListener() {
        super(false);
    }
}
