package shop;

import org.junit.jupiter.api.Test;
import vendor.VendorStats;

class KnownRacesTest {
    @Test
    void isSuppressed() {
        Twice.run(new Counter()::increment);
    }

    @Test
    void isIntended() {
        Twice.run(new Product()::view);
    }

    @Test
    void isForeign() {
        Twice.run(new VendorStats()::record);
    }
}
