package shop;

import dev.snag.api.Snag;
import org.junit.jupiter.api.Test;

/** Expected findings fail no test. */
class AssertionsTest {
    @Test
    void expectsRace() {
        Snag.assertRace("Counter.value", () -> Twice.run(new Counter()::increment));
    }

    @Test
    void expectsInversion() {
        Snag.assertInversion("Till.journal, Till.drawer", new Till()::invert);
    }

    @Test
    void expectsDeadlock() {
        Snag.assertDeadlock("Till.drawer", new Till()::deadlockHere);
    }

    @Test
    void racesAfterTheBlock() {
        expectsRace();
        Twice.run(new Counter()::increment);
    }
}
