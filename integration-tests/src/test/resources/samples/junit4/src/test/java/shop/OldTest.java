package shop;

import junit.framework.TestCase;

/** In the style of JUnit 3. */
public class OldTest extends TestCase {
    public void testRaces() {
        Twice.run(new Counter()::increment);
    }

    public void testIsClean() {
        Twice.run(new Counter()::incrementSafely);
    }
}
