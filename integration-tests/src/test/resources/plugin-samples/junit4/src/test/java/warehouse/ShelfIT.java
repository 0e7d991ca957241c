package warehouse;

import static org.junit.Assert.assertEquals;

import org.junit.Test;

public class ShelfIT {
    @Test
    public void adds() {
        assertEquals("arrived", System.getProperty("line"));
        Threads.twice(new Shelf()::add);
    }
}
