package shop;

import static org.testng.Assert.assertEquals;

import org.testng.annotations.AfterMethod;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class TestNgTest {
    private final ThreadLocal<String> session = new ThreadLocal<>();
    private boolean gotThrough;

    @BeforeMethod
    public void open() {
        session.set("open");
        gotThrough = false;
    }

    @AfterMethod
    public void close() {
        if (gotThrough) {
            assertEquals("open", session.get());
        }
    }

    @Test
    public void a_deadlocks() {
        new Till().deadlockHere();
    }

    @Test
    public void b_sharesOneThread() {
        assertEquals("open", session.get());
        gotThrough = true;
    }
}
