package shop;

import org.testng.annotations.Test;

public class UnwatchedTest {
    @Test
    public void races() {
        Twice.run(new Counter()::increment);
    }
}
