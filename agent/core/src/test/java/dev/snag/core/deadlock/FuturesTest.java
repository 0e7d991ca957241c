package dev.snag.core.deadlock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.runtime.Limit;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FuturesTest {
    @AfterEach
    void forgetTheLimit() {
        Limit.WAIT_SEARCH.reached = false;
    }

    @ParameterizedTest
    @CsvSource({"9999, true", "9999, false", "10001, true", "10001, false"})
    void dependentsPastTheCapAreLeftOutAndReported(int dependents, boolean chained) {
        CompletableFuture<Integer> source = new CompletableFuture<>();
        CompletableFuture<Integer> last = source;
        for (int i = 0; i < dependents; i++) {
            last = (chained ? last : source).thenApply(value -> value + 1);
        }

        assertThat(Futures.withDependents(source).size()).isEqualTo(10_000);
        assertThat(Limit.WAIT_SEARCH.reached).isEqualTo(dependents >= 10_000);
    }
}
