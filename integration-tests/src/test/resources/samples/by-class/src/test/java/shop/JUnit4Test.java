package shop;

import dev.snag.testing.junit4.SnagRule;
import org.junit.Rule;
import org.junit.Test;

public class JUnit4Test {
    @Rule
    public final SnagRule snag = new SnagRule();

    @Test
    public void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    public void isClean() {
        Twice.run(new Counter()::incrementSafely);
    }
}
