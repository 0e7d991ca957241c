package shop;

import dev.snag.testing.jupiter.WithSnag;
import org.junit.jupiter.api.Test;

@WithSnag
class JupiterTest {
    @Test
    void races() {
        Twice.run(new Counter()::increment);
    }

    @Test
    void isClean() {
        Twice.run(new Counter()::incrementSafely);
    }
}
