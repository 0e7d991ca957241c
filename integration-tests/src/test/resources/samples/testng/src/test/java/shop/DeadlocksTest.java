package shop;

import org.testng.annotations.Test;

public class DeadlocksTest {
    @Test
    public void deadlocks() {
        new Till().deadlockElsewhere();
    }

    @Test
    public void hasNote() {
        Twice.run(new Product()::hash);
    }
}
