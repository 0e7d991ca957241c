package dev.snag.check;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.check.internal.Text;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class HistoryFileTest {
    private static final String LOG = """
            INFO  jepsen.core - Worker 0 starting
            INFO  jepsen.util - 0\t:invoke\t:write\t3
            INFO  jepsen.util - 1\t:invoke\t:cas\t[1 2]
            INFO  jepsen.util - :nemesis\t:info\t:start\t"cut off"
            INFO  jepsen.util - 0\t:ok\t:write\t3
            INFO  jepsen.util - 1\t:fail\t:cas\t[1 2]
            WARN  jepsen.core - Process 7 crashed
            java.net.SocketTimeoutException: Read timed out
            \tat jepsen.util$timeout.invoke(util.clj:1)
            INFO [2020-01-01 10:00:00,000] jepsen worker 0 - jepsen.util 0\t:invoke\t:cas\t[3 4]
            0\t:info\t:cas\t:timed-out
            1\t:invoke\t:cas\t[3 5]
            1\t:fail\t:cas\t[3 5]\tconnection refused
            1\t:invoke\t:read\tnil
            1\t:ok\t:read\t4
            """;

    private static final String EDN = """
            {:process 0, :type :invoke, :f :write, :value 3}
            {:process 1, :type :invoke, :f :cas, :value [1 2]} ; a comment
            {:process :nemesis, :type :info, :f :start}
            {:process 0, :type :ok, :f :write, :value 3, :time 12}
            {:process 1, :type :fail, :f :cas, :value [1 2]}
            #jepsen.history.Op{:process 0, :type :invoke,
                               :f :cas, :value [3 4]}
            {:process 0, :type :info, :f :cas, :value [3 4], :error :timeout}
            {:process 1, :type :invoke, :f :cas, :value [3 5]}
            {:process 1, :type :fail, :f :cas, :value [3 5], :error "refused"}
            {:process 1, :type :invoke, :f :read, :value nil} {:process 1, :type :ok, :f :read, :value 4}
            """;

    private static final String JSON = """
            {"snagHistory":1}
            {"thread":"0","invoke":"write","arguments":[3]}
            {"thread":1,"invoke":"cas","arguments":[1,2]}
            {"thread":"0","ended":true}
            {"thread":"1","return":false}
            {"thread":"0","invoke":"cas","arguments":[3,4]}
            {"thread":"1","invoke":"read"}
            {"thread":"1","return":4}
            """;

    @TempDir
    Path folder;

    static Stream<String> samples() {
        return Stream.of(LOG, EDN, "[" + EDN + "]", "(" + EDN + ")", JSON);
    }

    @ParameterizedTest
    @MethodSource("samples")
    void everyFormatReadsTheSameHoweverItIsSaved(String sample) throws IOException {
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE")) {
            for (String text : List.of(
                    sample,
                    "\uFEFF" + sample,
                    sample.strip(),
                    "\n " + sample.replace("\n", " \r\n\r\n  "),
                    sample.replace('\n', '\r'))) {
                assertThat(read(text.getBytes(Charset.forName(charset))).operations())
                        .map(Operation::toString)
                        .containsExactly(
                                "0: write(3)", "1: cas(1, 2) -> false", "0: cas(3, 4) pending", "1: read() -> 4");
            }
        }
    }

    @Test
    void keysComeFromTheirFieldOrFromTuples() throws IOException {
        assertThat(
                        read("{:process 0 :type :invoke :f :get :key \"k\" :value nil} {:process 0 :type :ok :f :get :key \"k\" :value :v}")
                                .operations())
                .map(Text::of)
                .containsExactly("get(\"k\") -> :v");
        assertThat(read("0 :invoke :cas [7 [1 2]]\n0 :ok :cas [7 [1 2]]\n0 :invoke :read [8 nil]\n0 :ok :read [8 2]")
                        .operations())
                .map(Text::of)
                .containsExactly("cas(7, 1, 2) -> true", "read(8) -> 2");
    }

    @Test
    void version1StaysReadableAndIsWhatIsWritten() throws IOException {
        Path sample = Path.of("src/test/resources/history-v1.jsonl");
        History history = History.read(sample);
        history.write(folder.resolve("copy"));

        assertThat(history.operations())
                .map(Operation::toString)
                .containsExactly(
                        "main: put(\"k\", [1, 2.5, true, null]) -> null",
                        "worker: put(RED, [1]) -> {a=1}",
                        "main: remove(RED) throws IllegalStateException",
                        "worker: size() pending",
                        "worker: clear()");
        assertThat(folder.resolve("copy")).hasSameTextualContentAs(sample);
    }

    @ParameterizedTest
    @EnumSource
    void savingKeepsTheVerdict(RandomHistories kind) throws IOException {
        Random random = new Random(1);
        Checker checker = Checker.linearizability(kind.model);
        for (int round = 0; round < 20; round++) {
            History history = History.of(RandomHistories.skewed(
                    kind.linearizable(new RandomHistories.Shape(3, 10, 2, 3, 0.2), random), random));
            history.write(folder.resolve("saved"));

            History loaded = History.read(folder.resolve("saved"));

            assertThat(loaded).hasToString(history.toString());
            assertThat(checker.check(loaded)).hasSameClassAs(checker.check(history));
        }
    }

    @Test
    void savingKeepsUnequalValuesApart() throws IOException {
        for (List<Object> pair : List.<List<Object>>of(
                List.of(new AtomicInteger(1), new AtomicInteger(1)), List.of("\ud800", "\ud801"), List.of(1, 1.0))) {
            new Sketch()
                    .then("a", Call.of("write", pair.get(0)), null)
                    .then("a", Call.of("read"), pair.get(0))
                    .then("b", Call.of("read"), pair.get(1))
                    .history()
                    .write(folder.resolve("saved"));

            Violation violation =
                    (Violation) Checker.linearizability(Models.register()).check(History.read(folder.resolve("saved")));

            assertThat(violation.culprit().orElseThrow().thread()).isEqualTo("b");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            `` | line 1: the file is empty
            INFO jepsen.core - Run complete | line 1: the file has no operations
            hello | line 1: expected an event such as
            0 :invoke :read nil~INFO  jepsen.ut | line 2: expected an event such as
            INFO jepsen.core - Hi~INFO jepsen.uti 0 :invoke :read nil | line 2: expected an event such as
            0 :invoke :read nil~~0 :ok :read | line 3: the event has no value
            0 :invoke :write 1 2 | line 1: the event has more than one value
            0 :invok :read nil | line 1: the type "invok" is none of
            0 :ok :read 1 | line 1: thread "0" has a response with no invocation
            0 :invoke :read nil~0 :invoke :read nil | line 2: thread "0" invokes an operation while its last, from line 1,
            0 :invoke :read nil~0 :ok :write 1 | line 2: this response has another operation or key
            0 :invoke :cas 1 | line 1: :cas needs [old new]
            0 :invoke :cas [1 | line 1: a bracket or a string that opens here is never closed
            {:process 0 :type :invoke :f :read}~{:process 0 :type :ok | line 2: a bracket or a string
            {:process 0 :type :invoke :f :put :value "a | line 1: a bracket or a string
            {:process 0 :f :read} | line 1: the event has no :type
            {:process 0 :type} | line 1: this is not EDN
            [{:process 0 :type :invoke :f :read} | line 1: the file ends before the closing ]
            [{:process 0 :type :invoke :f :read}]~7 | line 2: there is more after
            {"thread":"a","invoke":"read"} | line 1: a history in JSON starts with the line {"snagHistory":1}
            [~{"snagHistory":1}] | line 1: expected one complete JSON object on the line
            {"snagHistory":2} | line 1: the history has version 2
            {"snagHistory":1}~{"thread":"a","invoke":"re | line 2: expected one complete JSON object
            {"snagHistory":1}~{"thread":"a","invoke":"a","args":[]} | line 2: an event has no field "args"
            {"snagHistory":1}~{"thread":"a"} | line 2: an event has exactly one of
            {"snagHistory":1}~{"invoke":"a"} | line 2: the event needs a string as its "thread"
            """)
    void aFaultIsNamedWithItsLine(String text, String message) {
        assertThatThrownBy(() -> read(text.replace('~', '\n')))
                .isInstanceOf(IOException.class)
                .hasMessageStartingWith(folder.resolve("history") + ": " + message);
    }

    @Test
    void whatIsNotASmallTextIsRefused() {
        String deep = "[".repeat(100_000);

        assertThatThrownBy(() -> read("0 :invoke :read nil\n0 :ok :read \"é\"".getBytes(StandardCharsets.ISO_8859_1)))
                .hasMessageContaining("line 2: it is not UTF-8");
        assertThatThrownBy(() -> read("0 :invoke :write " + deep)).hasMessageContaining("nested more than 64 deep");
        assertThatThrownBy(() -> read("{\"a\":" + deep)).hasMessageContaining("nested more than 64 deep");
        assertThatThrownBy(() -> read("{:value \"" + "x".repeat(5_000_000) + "\"}"))
                .hasMessageContaining("line 1: an event is longer than");
        assertThatThrownBy(() -> read("{:value " + "7".repeat(1_000_000) + "}"))
                .hasMessageContaining("line 1: a number or name is longer than");
        assertThatThrownBy(() -> History.read(folder)).hasMessageEndingWith("it is a folder");
        assertThatThrownBy(() -> History.read(folder.resolve("absent"))).hasMessageEndingWith("there is no such file");
    }

    @ParameterizedTest
    @MethodSource("samples")
    void damageIsReadOrRefusedButNeverCrashes(String sample) {
        Random random = new Random(1);
        String alphabet = "{}[]()\"\\#:;,_ \n019.eMN-/u";
        for (int round = 0; round < 400; round++) {
            StringBuilder text = new StringBuilder(sample);
            int at = random.nextInt(text.length());
            int end = round % 4 == 0 ? text.length() : at + random.nextInt(3);
            text.replace(
                    at,
                    end,
                    random.ints(random.nextInt(3), 0, alphabet.length())
                            .mapToObj(i -> alphabet.substring(i, i + 1))
                            .collect(Collectors.joining()));
            try {
                assertThat(read(text.toString()).operations()).hasSizeLessThan(7);
            } catch (IOException refusal) {
                assertThat(refusal).hasMessageMatching(".*history: line \\d+: .+");
            }
        }
    }

    private History read(String text) throws IOException {
        return read(text.getBytes(UTF_8));
    }

    private History read(byte[] bytes) throws IOException {
        return History.read(Files.write(folder.resolve("history"), bytes));
    }
}
