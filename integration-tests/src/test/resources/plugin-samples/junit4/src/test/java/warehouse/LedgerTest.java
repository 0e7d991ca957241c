package warehouse;

import org.junit.Test;

public class LedgerTest {
    @Test
    public void books() {
        Threads.twice(new Ledger()::book);
    }
}
