package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import org.junit.jupiter.api.Test;

class CoveredTest {
    @Test
    void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    void isClean() {
        Counter counter = new Counter();
        Twice.run(counter::incrementSafely);
        assertEquals(2, counter.value());
    }

    @Test
    void sharesMockOfFinalClass() {
        Counter counter = mock(Counter.class);
        when(counter.value()).thenReturn(7);
        Twice.run(counter::increment);
        verify(counter, times(2)).increment();
        assertEquals(7, counter.value());
    }

    @Test
    void racesAfterMocking() {
        mock(Counter.class);
        Twice.run(new Counter()::increment);
    }

    @Test
    void spies() {
        Till till = spy(new Till());
        till.sell(() -> {});
        Twice.run(new Product()::view);
    }
}
