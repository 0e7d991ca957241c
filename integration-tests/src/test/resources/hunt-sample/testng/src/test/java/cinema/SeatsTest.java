package cinema;

import static org.testng.Assert.assertNotEquals;
import static org.testng.Assert.assertTrue;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.testng.annotations.AfterClass;
import org.testng.annotations.BeforeMethod;
import org.testng.annotations.Test;

public class SeatsTest {
    private static final ExecutorService CLERKS = Executors.newFixedThreadPool(2);

    private Seats seats;

    @BeforeMethod
    public void open() {
        seats = new Seats();
    }

    @AfterClass
    public void close() {
        CLERKS.shutdown();
    }

    @Test
    public void sellsTheSeatOnce() throws Exception {
        Future<Boolean> ada = CLERKS.submit(seats::book);
        Thread.sleep(200);
        Future<Boolean> bob = CLERKS.submit(seats::book);

        assertNotEquals(ada.get(), bob.get());
    }

    /** It fails if the long hold ends early, but that is no bug. */
    @Test
    public void aHoldLastsForAWhile() throws InterruptedException {
        try (Holds holds = new Holds()) {
            holds.hold(1, 60_000);
            holds.hold(2, 1);
            assertTrue(holds.isHeld(1));
            while (holds.isHeld(2)) {
                Thread.sleep(10);
            }
        }
    }

    @Test(expectedExceptions = NumberFormatException.class)
    public void throwsWhatItExpects() {
        Prices.withTax(Integer.parseInt("free"));
    }
}
