package shop;

import org.junit.Test;

public class JUnit4Test {
    @Test
    public void a_stalls() throws InterruptedException {
        Orders.awaitPrice();
    }

    @Test
    public void b_runsAfterwards() {}
}
