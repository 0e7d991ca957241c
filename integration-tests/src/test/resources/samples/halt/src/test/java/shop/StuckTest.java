package shop;

import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.MethodName.class)
class StuckTest {
    @Test
    void a_isInterrupted() {
        new Till().deadlockElsewhere();
    }

    @Test
    void b_isStuck() {
        new Till().deadlockHere();
    }
}
