package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

@TestMethodOrder(MethodOrderer.MethodName.class)
class JupiterTest {
    private final ThreadLocal<String> session = new ThreadLocal<>();
    private boolean gotThrough;

    @BeforeEach
    void open() {
        session.set("open");
        gotThrough = false;
    }

    @AfterEach
    void close() {
        if (gotThrough) {
            assertEquals("open", session.get());
        }
    }

    @Test
    void a_deadlocks() {
        new Till().deadlockHere();
    }

    @Test
    void b_sharesOneThread() {
        assertEquals("open", session.get());
        gotThrough = true;
    }
}
