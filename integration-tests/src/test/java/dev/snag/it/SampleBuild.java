package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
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

    static SampleBuild in(Path folder) throws IOException {
        Path root = folder.resolve("my samples");
        try (Stream<Path> files = Files.walk(SOURCES)) {
            for (Path file : files.toList()) {
                Files.copy(file, root.resolve(SOURCES.relativize(file)));
            }
        }
        try (PrivateRepository repository = PrivateRepository.in(folder)) {
            Run run = Maven.run(folder, root, repository.root(), "--fail-at-end", "-Djvm=" + Jdk.tool("java"), "test");
            return new SampleBuild(root, run.out() + run.err());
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
}
