package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CheckerPropertyTest {
    private static final int HISTORIES = 600;

    @ParameterizedTest
    @EnumSource
    void linearizabilityAgreesWithBruteForce(RandomHistories kind) {
        compare(kind, Checker.linearizability(kind.model), new BruteForce<>(kind.model, true));
    }

    @ParameterizedTest
    @EnumSource
    void sequentialConsistencyAgreesWithBruteForce(RandomHistories kind) {
        compare(kind, Checker.sequentialConsistency(kind.model), new BruteForce<>(kind.model, false));
    }

    /** Too long for brute force, and long enough for the memo to grow and the searches to take turns. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLASS")
    void shortCutsChangeNoVerdictOnLongerHistories(RandomHistories kind) {
        Random random = new Random(2);
        for (int round = 0; round < 40; round++) {
            List<Operation> operations =
                    kind.linearizable(new RandomHistories.Shape(3, 40, 2, round % 2 == 0 ? 4 : 100, 0.08), random);
            History history = History.of(RandomHistories.tampered(operations, random));

            Verdict verdict = Checker.linearizability(kind.model).check(history);

            assertThat(verdict)
                    .as("%s", history)
                    .hasSameClassAs(Checker.linearizability(bare(kind.model)).check(history));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"CAS_REGISTER", "KEYED_REGISTERS", "COUNTER", "QUEUE", "STACK", "SET", "MAP", "KV"})
    void findsAWitnessForALongHistory(RandomHistories kind) {
        int values = kind == RandomHistories.QUEUE || kind == RandomHistories.STACK ? Integer.MAX_VALUE : 5;
        List<Operation> operations =
                kind.linearizable(new RandomHistories.Shape(5, 2_000, 3, values, 0), new Random(3));

        Verdict.Witness witness =
                (Verdict.Witness) Checker.linearizability(kind.model).check(History.of(operations));

        assertThat(new BruteForce<>(kind.model, true).isWitness(witness.order(), operations))
                .isTrue();
    }

    private static void compare(RandomHistories kind, Checker checker, BruteForce<?> oracle) {
        Random random = new Random(1);
        int violations = 0;
        for (int round = 0; round < HISTORIES; round++) {
            var shape = new RandomHistories.Shape(
                    1 + random.nextInt(4), 1 + random.nextInt(7), 2, 2 + random.nextInt(8), random.nextInt(3) * 0.2);
            List<Operation> correct = kind.linearizable(shape, random);
            List<Operation> operations = round % 3 == 0
                    ? RandomHistories.skewed(correct, random)
                    : RandomHistories.tampered(correct, random);
            History history = History.of(operations);

            Verdict verdict = checker.check(history);

            if (oracle.hasOrder(operations)) {
                assertThat(verdict).as("%s", history).isInstanceOf(Verdict.Witness.class);
                assertThat(oracle.isWitness(((Verdict.Witness) verdict).order(), operations))
                        .as("%s", history)
                        .isTrue();
            } else {
                assertThat(verdict).as("%s", history).isInstanceOf(Violation.class);
                assertExplains((Violation) verdict, operations, oracle);
                violations++;
            }
        }
        assertThat(violations).as("both verdicts are common").isBetween(HISTORIES / 10, HISTORIES * 9 / 10);
    }

    private static void assertExplains(Violation violation, List<Operation> history, BruteForce<?> oracle) {
        List<Operation> example = violation.counterExample().operations();
        Operation culprit = violation.culprit().orElseThrow();
        assertThat(example)
                .contains(culprit)
                .allMatch(each -> history.contains(each)
                        || history.stream()
                                .anyMatch(original -> forgotten(original).equals(each)));
        assertThat(oracle.hasOrder(example)).as("%s", violation).isFalse();
        assertThat(oracle.hasOrder(example.stream()
                        .map(each -> each.equals(culprit) ? forgotten(each) : each)
                        .toList()))
                .as("%s", violation)
                .isTrue();
        assertThat(violation.toString()).contains("impossible:   " + culprit);
    }

    private static Operation forgotten(Operation operation) {
        return new Operation(
                operation.thread(), operation.call(), Outcome.unknown(), operation.invoked(), operation.returned());
    }

    /** The model without its keys, observers and foresight. */
    private static <S> Model<S> bare(Model<S> model) {
        return new Model<>() {
            @Override
            public S initial() {
                return model.initial();
            }

            @Override
            public Step<S> apply(S state, Call call) {
                return model.apply(state, call);
            }
        };
    }
}
