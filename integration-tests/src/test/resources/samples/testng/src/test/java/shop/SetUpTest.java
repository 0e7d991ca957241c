package shop;

import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class SetUpTest {
    @BeforeMethod
    public void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    public void answersForItsSetUp() {
        Thread.onSpinWait();
    }
}
