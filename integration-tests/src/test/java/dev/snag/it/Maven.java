package dev.snag.it;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An installed Maven. The static methods use the one that runs these tests. */
record Maven(Path home) {
    static final Maven OWN = new Maven(Path.of(System.getProperty("snag.it.maven")));
    static final Path REPOSITORY = Path.of(System.getProperty("snag.it.repository"));

    private static final String DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:";
    private static final Path CLASS_PATHS = Project.ROOT.resolve("integration-tests/target/class-paths");

    /** A first build downloads its plug-ins. */
    private static final Duration PATIENCE = Duration.ofMinutes(30);

    private static final String POM = """
            <project><modelVersion>4.0.0</modelVersion>
              <groupId>sample</groupId><artifactId>needs</artifactId><version>1</version>
              <dependencies>%s</dependencies>
            </project>""";
    private static final String DEPENDENCY =
            "<dependency><groupId>$1</groupId><artifactId>$2</artifactId><version>$3</version></dependency>";

    /** Another release, which is kept until a clean build. */
    static synchronized Maven release(String version) throws IOException {
        Path folder = Files.createDirectories(CLASS_PATHS.resolveSibling("maven-" + version));
        Path home = folder.resolve("apache-maven-" + version);
        if (!Files.exists(home)) {
            Path pom = Files.writeString(folder.resolve("pom.xml"), POM.formatted(""));
            String artifact = "-Dartifact=org.apache.maven:apache-maven:" + version + ":tar.gz:bin";
            run(folder, pom, REPOSITORY, DEPENDENCY_PLUGIN + "unpack", artifact, "-DoutputDirectory=" + folder)
                    .assertStatus(0);
        }
        return new Maven(home);
    }

    static Run run(Path parent, Path project, Path repository, String... arguments) throws IOException {
        return OWN.build(parent, project, repository, arguments);
    }

    Run build(Path parent, Path project, Path repository, String... arguments) throws IOException {
        List<String> command =
                new ArrayList<>(List.of(home.resolve("bin/mvn").toString(), "--batch-mode", "--no-transfer-progress"));
        command.addAll(List.of("--file", project.toString(), "-Dmaven.repo.local=" + repository));
        command.addAll(List.of(arguments));
        Map<String, String> environment = Map.of(
                "JAVA_HOME", System.getProperty("java.home"), "MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC");
        return Run.start(command, environment, parent).awaitExit(PATIENCE);
    }

    /** The jars of each {@code group:artifact:version} and of what it depends on. The answer is kept until a clean build. */
    static synchronized List<Path> resolve(String... coordinates) throws IOException {
        if (coordinates.length == 0) {
            return List.of();
        }
        Path folder = CLASS_PATHS.resolve(String.join("+", coordinates).replace(':', '_'));
        Path listing = folder.resolve("jars.txt");
        if (!Files.exists(listing)) {
            String dependencies = Stream.of(coordinates)
                    .map(each -> each.replaceFirst("(.+):(.+):(.+)", DEPENDENCY))
                    .collect(Collectors.joining());
            Path pom =
                    Files.writeString(Files.createDirectories(folder).resolve("pom.xml"), POM.formatted(dependencies));
            String goal = DEPENDENCY_PLUGIN + "build-classpath";
            run(folder, pom, REPOSITORY, goal, "-Dmdep.outputFile=" + listing).assertStatus(0);
        }
        return Stream.of(Files.readString(listing).strip().split(File.pathSeparator))
                .map(Path::of)
                .toList();
    }
}
