package theatre;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SeatsTest {
    private final Seats seats = new Seats();
    private ExecutorService clerks;

    @BeforeEach
    void open() {
        clerks = Executors.newFixedThreadPool(2);
        seats.book(1, "critic");
    }

    @AfterEach
    void close() {
        clerks.shutdown();
    }

    @Test
    void aSeatIsSoldOnce() throws Exception {
        Future<Boolean> ada = clerks.submit(() -> seats.book(7, "Ada"));
        Thread.sleep(100);
        Future<Boolean> bob = clerks.submit(() -> seats.book(7, "Bob"));

        assertNotEquals(ada.get(), bob.get(), "both got the seat");
    }

    @Test
    void aSeatIsCancelledOnce() throws Exception {
        Future<Boolean> one = clerks.submit(() -> seats.cancel(1));
        Future<Boolean> other = clerks.submit(() -> seats.cancel(1));

        assertNotEquals(one.get(), other.get());
    }

    @Test
    void aTakenSeatIsRefused() {
        assertFalse(seats.book(1, "Ada"));
        assertTrue(seats.book(2, "Ada"));
    }
}
