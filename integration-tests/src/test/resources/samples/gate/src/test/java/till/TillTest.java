package till;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TillTest {
    @Test
    void twoCashiersShareIt() throws InterruptedException {
        Till till = new Till();
        Thread other = new Thread(() -> till.take(1));
        other.start();
        till.take(1);
        other.join();
        assertTrue(till.cents() > 0);
    }
}
