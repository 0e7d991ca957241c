package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A copy of the project in {@code plugin-samples}, which both Maven and Gradle can build. */
final class PluginSample {
    private static final Path SOURCES = Project.RESOURCES.resolve("plugin-samples");

    private PluginSample() {}

    /** It skips the calling test on a second JDK, since nothing that a plug-in does depends on the tests' JVM. */
    static Path copyInto(Path folder) throws IOException {
        assumeTrue(System.getProperty("snag.it.jdk") == null, "the plug-ins are tested on the build's JDK");
        return copy(SOURCES, folder.resolve("my warehouse"));
    }

    /** The project in {@code explore-sample}, whose bug has no data race. */
    static Path theatreIn(Path folder) throws IOException {
        return copy(Project.RESOURCES.resolve("explore-sample"), folder.resolve("my theatre"));
    }

    /** Checks the summary of its exploration, and returns the token of its one failure. */
    static String tokenOfTheatre(String log) {
        assertThat(log)
                .contains("explored      theatre.SeatsTest.aSeatIsCancelledOnce: no failure in")
                .contains("explored      theatre.SharedPoolTest.aFreeSeatIsSold: no failure in")
                .contains("1 failed and 2 passed; 1 started no thread");
        Matcher failure = Pattern.compile("failed +theatre.SeatsTest.aSeatIsSoldOnce: .* replay token (\\S+)")
                .matcher(log);
        assertThat(failure.find()).as(log).isTrue();
        return failure.group(1);
    }

    /** Without what a build has left there. */
    static Path copy(Path project, Path into) throws IOException {
        try (Stream<Path> files = Files.walk(project)) {
            for (Path file : files.filter(each -> !each.startsWith(project.resolve("target")))
                    .toList()) {
                Files.copy(file, into.resolve(project.relativize(file)));
            }
        }
        return into;
    }

    /** The library whose inner race its tests provoke. */
    static Path vendorJar(Path folder) throws IOException {
        Path classes = folder.resolve("vendor");
        Jdk.compile(SOURCES.resolve("vendor"), Jdk.OLDEST, classes);
        return Jars.of(classes);
    }

    /** The rows of all summaries in a log, without Maven's prefix, padding or line numbers. */
    static List<String> rowsIn(String log) {
        return log.lines()
                .map(line -> line.replaceFirst("^\\[\\w+] ", ""))
                .filter(line -> line.matches("  (product|test|library| {7}) .*") && !line.contains("\tat "))
                .map(line -> line.strip().replaceAll(" +", " ").replaceAll(":\\d+", ""))
                .toList();
    }
}
