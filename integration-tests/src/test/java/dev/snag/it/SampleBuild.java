package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** One real Maven build of all the sample projects, against the jars just built. */
record SampleBuild(Path root, String log) {
    static final Path SOURCES = Project.RESOURCES.resolve("samples");
    static final String PASSED = "passed";

    private static final String VERSION = System.getProperty("snag.it.version");

    static SampleBuild in(Path folder) throws IOException {
        Path root = folder.resolve("my samples");
        try (Stream<Path> files = Files.walk(SOURCES)) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve(SOURCES.relativize(file)));
            }
        }
        Path repository = repositoryWithSnag(folder.resolve("my repository"));
        try {
            Run run = Maven.run(folder, root, repository, "--fail-at-end", "-Djvm=" + Jdk.tool("java"), "test");
            return new SampleBuild(root, run.out() + run.err());
        } finally {
            unlink(repository);
        }
    }

    /** SUCCESS, FAILURE or SKIPPED, from the reactor's summary. */
    String result(String module) {
        Matcher line = Pattern.compile("\\[INFO] " + module + " \\.+ (\\w+)").matcher(log);
        assertThat(line.find())
                .as(() -> "the summary has " + module + "\n" + log)
                .isTrue();
        return line.group(1);
    }

    /** For each test, {@link #PASSED} or the first line of its failure. */
    Map<String, String> outcomes(String module) throws Exception {
        return outcomes(module, "surefire-reports");
    }

    Map<String, String> outcomes(String module, String reports) throws Exception {
        Map<String, String> outcomes = failures(module, reports);
        outcomes.replaceAll((test, text) -> text.lines().findFirst().orElse(""));
        return outcomes;
    }

    /** The whole failure of one test. */
    String failure(String module, String test) throws Exception {
        return failures(module, "surefire-reports").get(test);
    }

    Path target(String module) {
        return root.resolve(module).resolve("target");
    }

    /** Surefire's reports as text, with what the tests printed. */
    String surefireXml(String module) throws IOException {
        StringBuilder all = new StringBuilder();
        for (Path file : xmlFiles(module, "surefire-reports")) {
            all.append(Files.readString(file));
        }
        return all.toString();
    }

    private List<Path> xmlFiles(String module, String reports) throws IOException {
        Path folder = target(module).resolve(reports);
        assertThat(folder).as(() -> "test reports\n" + log).isDirectory();
        try (Stream<Path> files = Files.list(folder)) {
            return files.filter(file -> file.getFileName().toString().matches("TEST-.*\\.xml"))
                    .toList();
        }
    }

    private Map<String, String> failures(String module, String reports) throws Exception {
        Map<String, String> failures = new TreeMap<>();
        for (Path file : xmlFiles(module, reports)) {
            NodeList tests = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(file.toFile())
                    .getElementsByTagName("testcase");
            for (int i = 0; i < tests.getLength(); i++) {
                Element test = (Element) tests.item(i);
                String name = test.getAttribute("classname").replace("shop.", "") + "." + test.getAttribute("name");
                failures.put(name, failureOf(test));
            }
        }
        return failures;
    }

    private static String failureOf(Element test) {
        for (String tag : List.of("failure", "error", "skipped")) {
            NodeList found = test.getElementsByTagName(tag);
            if (found.getLength() > 0) {
                String text = found.item(0).getTextContent().replaceFirst("^java.lang.AssertionError:\\s+", "");
                return text.isBlank() ? tag : text;
            }
        }
        return PASSED;
    }

    /** Links to the outer build's repository for all else, so that Snag is never installed there. */
    private static Path repositoryWithSnag(Path repository) throws IOException {
        linkAllBut(Set.of("dev", "sample"), Maven.REPOSITORY, repository);
        linkAllBut(Set.of("snag"), Maven.REPOSITORY.resolve("dev"), repository.resolve("dev"));
        install(repository, "snag-parent", "", null);
        install(repository, "snag", "agent/cli", "snag.jar");
        install(repository, "snag-api", "agent/api", "snag-api-" + VERSION + ".jar");
        install(repository, "snag-testing", "agent/testing", "snag-testing-" + VERSION + ".jar");
        return repository;
    }

    private static void linkAllBut(Set<String> left, Path from, Path into) throws IOException {
        Files.createDirectories(into);
        try (Stream<Path> entries = Files.isDirectory(from) ? Files.list(from) : Stream.empty()) {
            for (Path entry : entries.toList()) {
                if (!left.contains(entry.getFileName().toString())) {
                    Files.createSymbolicLink(into.resolve(entry.getFileName()), entry);
                }
            }
        }
    }

    /** So that whatever deletes the folder cannot stray into the outer repository. */
    private static void unlink(Path repository) throws IOException {
        try (Stream<Path> entries = Files.walk(repository, 2)) {
            for (Path link : entries.filter(Files::isSymbolicLink).toList()) {
                Files.delete(link);
            }
        }
    }

    private static void install(Path repository, String artifact, String module, String jar) throws IOException {
        Path folder = Files.createDirectories(repository.resolve("dev/snag/" + artifact + "/" + VERSION));
        Path source = Project.ROOT.resolve(module);
        Files.copy(source.resolve("pom.xml"), folder.resolve(artifact + "-" + VERSION + ".pom"));
        if (jar != null) {
            Files.copy(source.resolve("target").resolve(jar), folder.resolve(artifact + "-" + VERSION + ".jar"));
        }
    }
}
