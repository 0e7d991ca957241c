package till;

import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** By its name, it runs only when it is asked for. */
class SlowCheck {
    @Test
    @Timeout(value = 100, unit = TimeUnit.MILLISECONDS)
    void neverEnds() throws InterruptedException {
        Thread.sleep(Long.MAX_VALUE);
    }
}
