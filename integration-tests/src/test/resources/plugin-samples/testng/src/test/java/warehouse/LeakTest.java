package warehouse;

import static org.testng.Assert.assertEquals;

import java.util.concurrent.atomic.AtomicBoolean;
import org.testng.annotations.Test;

public class LeakTest {
    private final AtomicBoolean mayGo = new AtomicBoolean();
    private Thread leftBehind;
    private int calls;

    @Test(priority = 1)
    public void leavesAThread() {
        assertEquals(System.getProperty("line"), "arrived");
        leftBehind = new Thread(() -> {
            while (!mayGo.getOpaque()) {
                Thread.yield();
            }
            calls++;
        });
        leftBehind.start();
    }

    @Test(priority = 2)
    public void meetsIt() throws InterruptedException {
        calls++;
        mayGo.setOpaque(true);
        leftBehind.join();
    }
}
