package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code linearize} command of the packaged jar. */
@LongTest
class LinearizeIT {
    private static final String GOOD = "INFO  jepsen.util - 0\t:invoke\t:add\t2\nINFO  jepsen.util - 0\t:ok\t:add\t2\n";
    private static final String STALE = """
            {:process 0, :type :invoke, :f :add, :value 2}
            {:process 0, :type :ok, :f :add, :value 2}
            {:process 1, :type :invoke, :f :read, :value nil}
            {:process 1, :type :ok, :f :read, :value 0}
            """;

    @TempDir
    Path folder;

    @Test
    void eachFormatGetsItsVerdict() throws IOException {
        Run run = linearize(
                "--model",
                "counter",
                file("a.log", GOOD),
                file("b.jsonl", "{\"snagHistory\":1}\n{\"thread\":1,\"invoke\":\"read\"}"));

        assertThat(run.assertStatus(0).out().lines())
                .containsExactly("../a.log: linearizable", "../b.jsonl: linearizable");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void aViolationIsExplainedOnRequest() throws IOException {
        Run run = linearize("--model=counter", "--explain", file("stale.edn", STALE));

        assertThat(run.assertStatus(1).out())
                .startsWith("../stale.edn: violation")
                .contains("|= read() -> 0 =|");
    }

    @Test
    void anUndecidedHistoryNamesItsLimit() throws IOException {
        Run run = linearize("--model", "counter", "--time-limit", "0.05", hopeless());

        assertThat(run.assertStatus(3).out().lines()).containsExactly("../hopeless.log: undecided");
        assertThat(run.err()).contains("time limit of 0.05 s");
    }

    @Test
    void badFilesAreNamedAndTheOthersStillChecked() throws IOException {
        Run run = linearize(
                "--model",
                "counter",
                file("empty", ""),
                file("cut", GOOD + "1 :invoke"),
                file("other", GOOD + "1 :invoke :pop nil"),
                "absent",
                file("stale.edn", STALE));

        assertThat(run.assertStatus(2).out().lines()).containsExactly("../stale.edn: violation");
        assertThat(run.err().lines())
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("snag: ../empty: line 1: the file is empty"),
                        line -> assertThat(line).startsWith("snag: ../cut: line 3: expected an event"),
                        line -> assertThat(line)
                                .startsWith("snag: ../other: line 3: the counter model has no operation \"pop\""),
                        line -> assertThat(line).isEqualTo("snag: absent: there is no such file"));
    }

    @Test
    void aStaleReadIsSequentiallyConsistent() throws IOException {
        Run run = linearize("--model", "counter", "--sequential", file("stale.edn", STALE));

        assertThat(run.assertStatus(0).out().lines()).containsExactly("../stale.edn: sequentially consistent");
    }

    @Test
    void anUnknownModelIsRefusedWithTheList() throws IOException {
        assertThat(linearize("--model", "heap", "file").assertStatus(2).err())
                .contains("register, cas-register, counter, queue, stack, set, map, kv");
    }

    /** No subset of even numbers has an odd sum, and the search can only try them all. */
    private String hopeless() throws IOException {
        String adds = IntStream.range(1, 60)
                .mapToObj(i -> i + " :invoke :add " + (1L << i) + "\n")
                .collect(Collectors.joining());
        return file("hopeless.log", adds + "0 :invoke :read nil\n0 :ok :read 1\n");
    }

    private String file(String name, String text) throws IOException {
        Files.writeString(folder.resolve(name), text);
        return "../" + name;
    }

    private Run linearize(String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(Jdk.tool("java"), "-jar", Project.AGENT.toString(), "linearize"));
        command.addAll(List.of(arguments));
        return Run.start(command, Map.of(), folder).awaitExit();
    }
}
