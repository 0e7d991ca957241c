package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RacesTest {
    @Test
    void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    void racesAgain() {
        Twice.run(new Counter()::increment);
    }

    @Test
    void isClean() {
        Counter counter = new Counter();
        Twice.run(counter::incrementSafely);
        assertEquals(2, counter.value());
    }

    @Test
    void hasNote() {
        Twice.run(new Product()::hash);
    }

    @Test
    void racesAndFails() {
        Twice.run(new Counter()::increment);
        assertEquals(1, 2);
    }

    @Test
    void inverts() {
        new Till().invert();
    }

    @Test
    void invertsAgain() {
        new Till().invert();
    }

    @ParameterizedTest
    @ValueSource(strings = {"secret-safe", "secret-racy"})
    void withArgument(String mode) {
        Counter counter = new Counter();
        Twice.run(mode.endsWith("racy") ? counter::increment : counter::incrementSafely);
    }

    @TestFactory
    List<DynamicTest> dynamic() {
        return List.of(DynamicTest.dynamicTest("racy", this::races), DynamicTest.dynamicTest("clean", this::isClean));
    }
}
