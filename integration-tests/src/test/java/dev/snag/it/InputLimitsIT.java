package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A file past a stated limit is refused by name, in a heap that is far too small to hold it. */
@LongTest
class InputLimitsIT {
    private static final String SMALL_HEAP = "-Xmx16m";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "config, 2, larger than 1 MiB",
        "suppressions, 17, larger than 16 MiB",
        "suppressions, 15, does not fit in the heap",
        "report, 1025, larger than 1 GiB",
        "history, 513, larger than 512 MiB",
        "history, 100, does not fit in the heap"
    })
    void tooLarge(String kind, long mebibytes, String cause) throws IOException {
        Path file = folder.resolve("input");
        try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
            sparse.setLength(mebibytes << 20);
        }

        assertRefused(kind, file, cause);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "report  | {\"schemaVersion\":1,\"findings\": | 32 deep",
                "history | {\"snagHistory\":1,\"more\": | 64",
                "history | {:process 0 :type :invoke :f :write :value | 64"
            })
    void tooDeep(String kind, String start, String cause) throws IOException {
        assertRefused(kind, Files.writeString(folder.resolve("input"), start + " " + "[".repeat(200_000)), cause);
    }

    private void assertRefused(String kind, Path file, String cause) throws IOException {
        Run run = switch (kind) {
            case "report" -> command("report", file.toString());
            case "history" -> command("linearize", "--model", "cas-register", file.toString());
            default ->
                Launch.of(folder, Racy.class)
                        .options(kind + "=" + file)
                        .flags(SMALL_HEAP)
                        .run();
        };

        assertThat(run.assertStatus(2).err()).hasLineCount(1).contains(file.toString());
        assertThat(run.err().replace(file.toString(), "")).contains(cause);
    }

    private Run command(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(Jdk.tool("java"), SMALL_HEAP, "-jar", Project.AGENT.toString()));
        command.addAll(List.of(arguments));
        return Run.start(command, Map.of(), folder).awaitExit();
    }
}
