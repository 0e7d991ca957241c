package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.node.ObjectNode;

/** The published schema accepts what version 1 wrote, and is strict enough to notice a change. */
class SchemaIT {
    private final Report sample = Report.read(Project.RESOURCES.resolve("report-v1.json"));

    @Test
    void acceptsAVersionOneReportOfEveryKind() {
        assertThat(sample.findings())
                .extracting(Finding::kind)
                .containsExactlyInAnyOrder("data-race", "lock-order", "deadlock", "livelock");
    }

    @Test
    void acceptsAVersionOneReportWithTestsAndSuppressions() {
        assertThat(Report.read(Project.RESOURCES.resolve("report-v1-tests.json"))
                        .suppressed())
                .hasSize(2);
    }

    @ParameterizedTest
    @CsvSource({
        "'', schemaVersion",
        "/coverage, skipped",
        "/findings/0, accesses",
        "/findings/1, edges",
        "/findings/1/edges/0/wants, stack"
    })
    void refusesAMissingProperty(String pointer, String property) {
        ((ObjectNode) sample.json().at(pointer)).remove(property);

        assertThatThrownBy(() -> new Report(sample.json())).hasMessageContaining(property);
    }

    @ParameterizedTest
    @CsvSource({
        "'', surprise",
        "/coverage, surprise",
        "/findings/0, surprise",
        "/findings/0/accesses/0, surprise",
        "/findings/1, kind",
        "/findings/1/edges/0/wants, mode"
    })
    void acceptsWhatALaterReleaseAddsThoughTheseTestsDoNot(String pointer, String property) {
        ((ObjectNode) sample.json().at(pointer)).put(property, "new");

        assertThat(Report.PUBLISHED.validate(sample.json())).isEmpty();
        assertThatThrownBy(() -> new Report(sample.json())).hasMessageContaining(property);
    }
}
