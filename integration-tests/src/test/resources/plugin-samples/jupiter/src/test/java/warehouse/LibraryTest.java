package warehouse;

import org.junit.jupiter.api.Test;
import vendor.Database;

class LibraryTest {
    @Test
    void misusesIt() {
        Threads.twice(new Scales()::load);
    }

    @Test
    void usesItAsItAllows() {
        Database database = new Database();
        Threads.twice(() -> database.connect().execute());
    }
}
