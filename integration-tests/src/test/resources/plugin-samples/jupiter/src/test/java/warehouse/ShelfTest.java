package warehouse;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class ShelfTest {
    @Test
    void adds() {
        assertEquals("arrived", System.getProperty("line"));
        Threads.twice(new Shelf()::add);
    }

    @Test
    void addsAgain() {
        Threads.twice(new Shelf()::add);
    }

    @Test
    void hasANewBugOnRequest() {
        if (Boolean.getBoolean("planted")) {
            Threads.twice(new Shelf()::recount);
        }
    }
}
