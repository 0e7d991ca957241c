package shop;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.MethodName.class)
class DeadlocksTest {
    private final Thread own = Thread.currentThread();

    @AfterEach
    void staysOnItsThread() {
        assertSame(own, Thread.currentThread());
    }

    @Test
    void a_deadlocksHere() {
        new Till().deadlockHere();
    }

    @Test
    void b_deadlocksElsewhere() {
        new Till().deadlockElsewhere();
    }

    @Test
    void c_runsAfterwards() {
        assertFalse(Thread.currentThread().isInterrupted());
        assertSame(own, Thread.currentThread());
    }
}
