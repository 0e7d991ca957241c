package cinema;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.junit.Assert.assertNotEquals;

import java.io.IOException;
import java.net.Socket;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.AfterClass;
import org.junit.BeforeClass;
import org.junit.Test;

/** The server and its threads are there before any schedule. */
public class CounterTest {
    private static final AtomicInteger SHOWS = new AtomicInteger();
    private static Counter counter;

    @BeforeClass
    public static void open() throws IOException {
        counter = new Counter();
    }

    @AfterClass
    public static void close() {
        counter.close();
    }

    @Test
    public void sellsTheSeatOnce() throws Exception {
        int show = SHOWS.incrementAndGet();
        FutureTask<String> other = new FutureTask<>(() -> buy(show));
        new Thread(other).start();

        assertNotEquals(buy(show), other.get());
    }

    private static String buy(int show) throws IOException {
        try (Socket socket = new Socket("127.0.0.1", counter.port())) {
            socket.getOutputStream().write(("GET /" + show + " HTTP/1.0\r\n\r\n").getBytes(US_ASCII));
            return new String(socket.getInputStream().readNBytes("HTTP/1.1 200".length()), US_ASCII);
        }
    }
}
