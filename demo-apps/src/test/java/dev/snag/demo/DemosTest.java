package dev.snag.demo;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.check.StressFailure;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Preemption;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The demos with no agent, at full speed. */
@Tag("long")
class DemosTest {
    /** One attempt nearly always does. */
    private static final int MAX_ATTEMPTS = 200;

    static Stream<String> all() {
        return Demos.all().stream().map(Demo::name);
    }

    static Stream<String> caughtByTheChecker() {
        return Demos.all().stream()
                .filter(demo -> demo.caughtBy() == Demo.Catcher.CHECKER)
                .map(Demo::name);
    }

    @ParameterizedTest
    @MethodSource("all")
    void theCorrectOnePasses(String name) {
        named(name).correct().run(1);
    }

    @ParameterizedTest
    @MethodSource("caughtByTheChecker")
    void theTwinIsNotLinearizable(String name) {
        Preemption.enable();

        StressFailure failure = LongStream.range(0, MAX_ATTEMPTS)
                .mapToObj(named(name)::checkTwin)
                .flatMap(Optional::stream)
                .findFirst()
                .orElseThrow();

        assertThat(failure.violation()).as(failure.getMessage()).isPresent();
    }

    private static Demo named(String name) {
        return Demos.all().stream()
                .filter(demo -> demo.name().equals(name))
                .findFirst()
                .orElseThrow();
    }
}
