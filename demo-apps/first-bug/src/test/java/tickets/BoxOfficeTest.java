package tickets;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class BoxOfficeTest {
    @Test
    void sellsAndRefunds() throws InterruptedException {
        BoxOffice office = new BoxOffice(10);
        Thread sales = new Thread(office::sell, "sales");
        Thread refunds = new Thread(office::refund, "refunds");

        sales.start();
        Thread.sleep(200);
        refunds.start();
        sales.join();
        refunds.join();

        assertTrue(office.sell());
    }
}
