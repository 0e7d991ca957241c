package dev.snag.build.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;

/** The reports of a build's test JVMs, and what is made of them. */
public final class Reports {
    public static final String BASELINE = "snag-baseline.txt";
    public static final String PAGE = "index.html";

    static final String NAMES = "snag-*.json";

    private static final String SARIF = "snag.sarif";

    private final SnagJar snag;
    private final Path base;
    private final List<String> arguments = new ArrayList<>();
    private final ExploredTests explored = new ExploredTests();
    private final TestRuns runs = new TestRuns();
    private boolean hasReports;

    /**
     * Looks for reports in these folders, which need not exist.
     *
     * @param base the project's folder
     */
    public Reports(SnagJar snag, Collection<Path> folders, Path base, boolean countsLibraries) throws IOException {
        this.snag = snag;
        this.base = base;
        for (Path folder : folders) {
            for (Path file : filesIn(folder, ExploredTests.NAMES)) {
                explored.read(file);
            }
            for (Path note : filesIn(folder, TestRun.NOTES)) {
                runs.read(note);
            }
            if (!filesIn(folder, NAMES).isEmpty()) {
                arguments.add(folder.toString());
                hasReports = true;
            }
        }
        if (countsLibraries) {
            arguments.add("--libraries");
        }
    }

    /** Deletes what an earlier run wrote there, and nothing else. */
    public static void clear(Path folder) throws IOException {
        for (Path file : filesIn(folder, "{" + String.join(",", NAMES, ExploredTests.NAMES, TestRun.NOTES) + "}")) {
            Files.deleteIfExists(file);
        }
        Files.deleteIfExists(folder.resolve(PAGE));
        Files.deleteIfExists(folder.resolve(SARIF));
    }

    public ExploredTests explored() {
        return explored;
    }

    public TestRuns runs() {
        return runs;
    }

    public boolean isEmpty() {
        return !hasReports;
    }

    /**
     * Writes the page and the SARIF log into {@code output}, and returns the summary.
     *
     * @param name of the module or build, which tells its SARIF log from the others'
     * @param rules the baseline and the suppressions, which may have changed since the tests ran, and need not exist
     * @param explains whether the summary comes after each bug's full text
     */
    public SnagJar.Verdict summarise(
            String name, Path output, Collection<Path> sources, Collection<Path> rules, boolean explains)
            throws IOException {
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of("--show", explains ? "bugs" : "none", "--category", "snag/" + name));
        all.addAll(List.of(
                "--html",
                output.resolve(PAGE).toString(),
                "--sarif",
                output.resolve(SARIF).toString()));
        sources.forEach(folder -> all.addAll(List.of("--source", folder.toString())));
        rules.stream().filter(Files::exists).forEach(file -> all.addAll(List.of("--suppressions", file.toString())));
        SnagJar.Verdict verdict = snag.report(all, base);
        List<String> lines = new ArrayList<>(verdict.lines());
        if (explored.allRefused().isPresent() || verdict.blindness().isPresent()) {
            lines.removeIf(line -> line.startsWith("snag: no findings"));
        }
        lines.addAll(explored.summary());
        if (runs.hasFailures() && !verdict.hasErrors() && explored.isEmpty()) {
            lines.add(TestRuns.SLOWNESS);
        }
        return new SnagJar.Verdict(lines, verdict.hasErrors());
    }

    /** For a build whose modules have each had their own summary. */
    public Optional<String> blindness() throws IOException {
        return isEmpty() ? Optional.empty() : withoutFindings().blindness();
    }

    private SnagJar.Verdict withoutFindings() throws IOException {
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of("--show", "none"));
        return snag.report(all, base);
    }

    /** What the summary would say of tests that have failed, for a build that ends without one. */
    public Optional<String> hintOnFailedTests() throws IOException {
        return runs.hasFailures() && !withoutFindings().hasErrors() ? Optional.of(TestRuns.SLOWNESS) : Optional.empty();
    }

    /**
     * Adds every finding to the baseline, and returns a few sentences on that.
     *
     * @param classes all of the project's, from which pruning learns what is gone, or none if some are not built
     */
    public List<String> accept(Path baseline, boolean prunes, Collection<File> classes) throws IOException {
        List<String> all = new ArrayList<>(arguments);
        all.addAll(List.of("--show", "none", "--baseline", baseline.toString()));
        if (prunes) {
            all.add("--prune");
            classes.forEach(entry -> all.addAll(List.of("--classes", entry.getPath())));
        }
        List<String> remarks = new ArrayList<>(snag.report(all, base).lines().stream()
                .dropWhile(line -> !line.startsWith("snag: wrote "))
                .skip(1)
                .toList());
        long rules = Baselines.textOf(baseline)
                .lines()
                .filter(line -> !line.isBlank() && !line.strip().startsWith("#"))
                .count();
        remarks.add(baseline + " now has " + rules + (rules == 1 ? " rule" : " rules") + ". Commit it with your code.");
        return remarks;
    }

    static List<Path> filesIn(Path folder, String names) throws IOException {
        List<Path> files = new ArrayList<>();
        if (Files.isDirectory(folder)) {
            try (DirectoryStream<Path> reports = Files.newDirectoryStream(folder, names)) {
                reports.forEach(files::add);
            }
        }
        return files;
    }
}
