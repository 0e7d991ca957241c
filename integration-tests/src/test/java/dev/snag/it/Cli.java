package dev.snag.it;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs {@code java -jar snag.jar}, in the heap that the manual promises is enough. */
final class Cli {
    private Cli() {}

    static Run run(Path parent, Object... arguments) throws IOException {
        return start(parent, arguments).awaitExit(Run.PATIENCE.multipliedBy(5));
    }

    static Run start(Path parent, Object... arguments) throws IOException {
        // A command ends before the optimising compiler pays off, and that takes two fifths of the time.
        List<String> command = Stream.concat(
                        Stream.of(Jdk.tool("java"), "-Xmx256m", "-XX:TieredStopAtLevel=1", "-jar", Project.AGENT),
                        Stream.of(arguments))
                .map(String::valueOf)
                .toList();
        return Run.start(command, Map.of(), parent);
    }
}
