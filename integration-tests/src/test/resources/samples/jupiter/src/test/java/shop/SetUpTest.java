package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class SetUpTest {
    @BeforeAll
    static void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    void isInnocent() {
        Counter counter = new Counter();
        Twice.run(counter::incrementSafely);
        assertEquals(2, counter.value());
    }
}
