package dev.snag.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TimelineTest {
    @Test
    void drawsOverlapAndPendingOperationsByThread() {
        History history = new Sketch()
                .add("b", 0, 3, Call.of("pop"), 1)
                .add("a", 1, 2, Call.of("push", 1), null)
                .pending("a", 4, Call.of("pop"))
                .history();

        assertThat(history).hasToString("""
                  a    |- push(1) -> null -|   |- pop() pending ->
                  b  |----- pop() -> 1 ------|
                """);
    }

    @Test
    void aLongHistoryHasARowForEachOfItsLastOperations() {
        Sketch sketch = new Sketch();
        IntStream.range(0, 100).forEach(i -> sketch.then("a", Call.of("push", i), null));

        assertThat(sketch.history().toString().lines())
                .hasSize(31)
                .startsWith("  (70 earlier operations not shown)")
                .last()
                .asString()
                .endsWith("||  push(99) -> null");
    }

    @Test
    void aShortHistoryIsShownWholeBesideItsCounterExample() {
        Sketch sketch = new Sketch()
                .then("a", Call.of("offer", 1), true)
                .add("a", 3, 6, Call.of("poll"), null)
                .add("b", 4, 7, Call.of("poll"), null)
                .then("a", Call.of("poll"), null);

        assertThat(sketch.check(Models.queue()))
                .asString()
                .contains("these 2 operations, cut down from 4", "The whole history:")
                .containsPattern("(?s)whole history:.*offer.*poll.*poll.*poll");
    }

    @Test
    void hostileNamesStayText(@TempDir Path folder) throws IOException {
        String name = "<script>\"\u001b[2J\n";
        Violation violation = (Violation) new Sketch()
                .then(name, Call.of("write", name), null)
                .then(name, Call.of("read"), "%s&")
                .check(Models.register());
        Path page = folder.resolve("new/page.html");

        violation.writeHtml(page);

        assertThat(violation.toString()).doesNotContain("\u001b").contains("<script>\"\\u001b[2J\\u000a");
        assertThat(Files.readString(page))
                .doesNotContain("<script", "\u001b")
                .contains("&lt;script&gt;&quot;", "<del>&quot;%s&amp;&quot;</del>", "class=\"bar culprit\"");
    }
}
