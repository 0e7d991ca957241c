package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JDK under test, named by {@code -Dsnag.it.jdk}. */
final class Jdk {
    static final int OLDEST = 17;
    static final Path HOME = Path.of(System.getProperty("snag.it.jdk", System.getProperty("java.home")));
    static final int VERSION = readVersion();

    private Jdk() {}

    static String tool(String name) {
        return HOME.resolve("bin").resolve(name).toString();
    }

    /** Compiles a file, or those of a folder: in this JVM, which is much quicker, unless the source is too new for it. */
    static void compile(Path source, int release, Path classes) throws IOException {
        compile(source, release, classes, List.of(), List.of());
    }

    static void compile(Path source, int release, Path classes, List<Path> libraries, List<String> flags)
            throws IOException {
        String folder = Files.createDirectories(classes).toString();
        List<String> arguments = new ArrayList<>(List.of("-g", "-nowarn", "-proc:none", "-encoding", "UTF-8"));
        arguments.addAll(List.of("-d", folder));
        // The compiler's own release needs no table of signatures, which is slow to open.
        arguments.addAll(List.of(release == Runtime.version().feature() ? "--source" : "--release", "" + release));
        try (Stream<Path> files = Files.walk(source)) {
            files.filter(Files::isRegularFile).forEach(file -> arguments.add(file.toString()));
        }
        List<Path> classPath = new ArrayList<>(List.of(classes, Project.AGENT, Project.CHECKER, Project.DEMOS));
        classPath.addAll(libraries);
        arguments.addAll(List.of("-cp", pathOf(classPath)));
        arguments.addAll(flags);
        if (release <= Runtime.version().feature()) {
            StringWriter messages = new StringWriter();
            PrintWriter out = new PrintWriter(messages);
            int status = ToolProvider.findFirst("javac").orElseThrow().run(out, out, arguments.toArray(String[]::new));
            assertThat(status).as("javac: %s", messages).isZero();
        } else {
            arguments.addAll(0, List.of(tool("javac"), "-J-XX:TieredStopAtLevel=1"));
            Run.start(arguments, Map.of(), classes).awaitExit().assertStatus(0);
        }
    }

    static String pathOf(List<Path> entries) {
        return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }

    private static int readVersion() {
        try {
            Matcher version =
                    Pattern.compile("JAVA_VERSION=\"(\\d+)").matcher(Files.readString(HOME.resolve("release")));
            assertThat(version.find()).as("%s names its version", HOME).isTrue();
            return Integer.parseInt(version.group(1));
        } catch (IOException e) {
            throw new UncheckedIOException("snag.it.jdk is not a JDK's home: " + HOME, e);
        }
    }
}
