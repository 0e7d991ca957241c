package shop;

import dev.snag.testing.testng.SnagClassListener;
import org.testng.annotations.Listeners;
import org.testng.annotations.Test;

@Listeners(SnagClassListener.class)
public class TestNgTest {
    @Test
    public void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    public void isClean() {
        Twice.run(new Counter()::incrementSafely);
    }
}
