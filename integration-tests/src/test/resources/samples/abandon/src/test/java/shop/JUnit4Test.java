package shop;

import static org.junit.Assert.assertEquals;

import org.junit.After;
import org.junit.Before;
import org.junit.FixMethodOrder;
import org.junit.Test;
import org.junit.runners.MethodSorters;

@FixMethodOrder(MethodSorters.NAME_ASCENDING)
public class JUnit4Test {
    private final ThreadLocal<String> session = new ThreadLocal<>();
    private boolean gotThrough;

    @Before
    public void open() {
        session.set("open");
        gotThrough = false;
    }

    @After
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
