package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.List;
import java.util.NoSuchElementException;
import org.junit.jupiter.api.Test;

class CheckerTest {
    private static final Call READ = Call.of("read");

    @Test
    void anEmptyHistoryIsLinearizable() {
        assertThat(new Sketch().check(Models.queue())).isEqualTo(new Verdict.Witness(List.of()));
    }

    @Test
    void aPendingOperationTakesEffectLateOrNeverButOnlyOnce() {
        Sketch sketch = new Sketch().pending("a", 0, write(1)).then("b", READ, null);
        assertThat(sketch.check(Models.register())).isInstanceOf(Verdict.Witness.class);
        assertThat(sketch.then("b", READ, 1).check(Models.register())).isInstanceOf(Verdict.Witness.class);
        assertThat(sketch.then("b", write(2), null).then("b", READ, 1).check(Models.register()))
                .isInstanceOf(Violation.class);
    }

    @Test
    void equalTimesOverlap() {
        assertThat(new Sketch()
                        .add("a", 0, 5, write(1), null)
                        .add("b", 5, 6, READ, null)
                        .check(Models.register()))
                .isInstanceOf(Verdict.Witness.class);
        assertThat(new Sketch()
                        .add("a", 0, 5, write(1), null)
                        .add("b", 6, 6, READ, null)
                        .check(Models.register()))
                .isInstanceOf(Violation.class);
    }

    @Test
    void anExceptionIsAResult() {
        Call remove = Call.of("remove");
        assertThat(new Sketch()
                        .then("a", remove, Outcome.threw(NoSuchElementException.class))
                        .check(Models.queue()))
                .isInstanceOf(Verdict.Witness.class);
        assertThat(new Sketch()
                        .then("a", remove, Outcome.threw(NullPointerException.class))
                        .check(Models.queue()))
                .asString()
                .contains("remove() throws NullPointerException", "would fit:    throws NoSuchElementException");
    }

    @Test
    void sequentialConsistencyDoesNotHoldKeyByKey() {
        History storeBuffering = new Sketch()
                .then("a", Call.of("write", "x", 1), null)
                .then("b", Call.of("write", "y", 1), null)
                .then("a", Call.of("read", "y"), null)
                .then("b", Call.of("read", "x"), null)
                .history();

        assertThat(Checker.sequentialConsistency(Models.register()).check(storeBuffering))
                .asString()
                .startsWith("Not sequentially consistent: no order of these 4 operations");
    }

    @Test
    void aStaleReadIsCutDownToItsTwoWrites() {
        Sketch sketch = new Sketch();
        for (int i = 0; i < 200; i++) {
            sketch.then("a", write(i), null).then("b", READ, i == 120 ? 119 : i);
        }

        assertThat(sketch.check(Models.register())).hasToString("""
                Not linearizable: no order of these 3 operations, cut down from 400, fits the register model.

                  a  |- write(119) -> null -| |- write(120) -> null -|
                  b                                                    |= read() -> 119 =|

                  impossible:   b: read() -> 119
                  would fit:    120
                  in the order: write(119), write(120), read()
                """);
    }

    @Test
    void aDuplicateIsCutDownToItsInsertionAndBothRemovals() {
        Sketch sketch = new Sketch().then("a", Call.of("offer", 0), true);
        for (int i = 1; i < 100; i++) {
            sketch.then("a", Call.of("offer", i), true).then("b", Call.of("poll"), i == 70 ? 68 : i - 1);
        }

        assertThat(((Violation) sketch.check(Models.queue())).counterExample().operations())
                .map(Operation::toString)
                .containsExactly("a: offer(68) -> true", "a: offer(69) -> true", "b: poll() -> 68", "b: poll() -> 68");
    }

    @Test
    void aResurrectedElementKeepsItsInsertionAndRemoval() {
        Sketch sketch = new Sketch()
                .then("a", Call.of("push", 1), null)
                .then("a", Call.of("pop"), 1)
                .then("a", Call.of("toList"), List.of(1));

        assertThat(((Violation) sketch.check(Models.stack())).counterExample().operations())
                .hasSize(3);
    }

    @Test
    void limitsGiveUndecidedAndAreNamed() {
        Checker checker = Checker.linearizability(Models.counter());

        assertThat(checker.withTimeLimit(Duration.ofMillis(20))
                        .check(subsetSum().history()))
                .isEqualTo(new Verdict.Undecided("the search reached its time limit of 0.02 s"));
        assertThat(checker.withMemoryLimit(1 << 20).check(subsetSum().history()))
                .isEqualTo(new Verdict.Undecided("the search reached its memory limit of 1 MiB"));
    }

    @Test
    void anEasyKeyRefutesAHistoryWithAHopelessOne() {
        Model<?> model = Models.counter().partitionedBy(call -> call.name().equals("get"));

        assertThat(subsetSum().then("z", Call.of("get"), 5).check(model)).isInstanceOf(Violation.class);
    }

    @Test
    void manyPendingOperationsDoNotHideAViolation() {
        Sketch sketch = new Sketch();
        for (int i = 0; i < 60; i++) {
            sketch.pending("w" + i, 0, write(i)).pending("c" + i, 0, Call.of("cas", i, (i + 1) % 60));
        }
        for (int i = 0; i < 60; i++) {
            sketch.then("r", READ, i);
        }

        assertThat(sketch.then("r", READ, -1).check(Models.casRegister())).isInstanceOf(Violation.class);
    }

    @Test
    void anUnknownCallIsRefusedEvenAfterAViolation() {
        assertThatThrownBy(() -> new Sketch()
                        .then("a", Call.of("poll"), 1)
                        .then("a", Call.of("pol"), 1)
                        .check(Models.of(ArrayDeque::new)))
                .hasMessage("the model java.util.ArrayDeque has no method for pol()");
        assertThatThrownBy(() -> new Sketch().then("a", Call.of("push"), null).check(Models.stack()))
                .hasMessage("push() has 0 arguments, but in the stack model it takes 1");
    }

    @Test
    void aThreadCannotOverlapItself() {
        assertThatThrownBy(() -> new Sketch()
                        .add("a", 0, 5, READ, null)
                        .add("a", 5, 6, READ, null)
                        .history())
                .hasMessageContaining("not later than the end of its read()");
    }

    /** No subset of these even numbers has an odd sum, and the search can only try them all. */
    private static Sketch subsetSum() {
        Sketch sketch = new Sketch();
        for (int i = 1; i < 60; i++) {
            sketch.pending("t" + i, 0, Call.of("add", 1L << i));
        }
        return sketch.then("reader", READ, 1);
    }

    private static Call write(int value) {
        return Call.of("write", value);
    }
}
