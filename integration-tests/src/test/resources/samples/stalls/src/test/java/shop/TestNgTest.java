package shop;

import org.testng.annotations.Test;

public class TestNgTest {
    @Test
    public void a_stalls() throws InterruptedException {
        Orders.awaitPrice();
    }

    @Test
    public void b_runsAfterwards() {}
}
