package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * One run of a program whose header says what the agent must report.
 *
 * @param fixed takes the libraries in which the bug is fixed, so that the expected findings become false alarms
 * @param extraOptions those of one of the header's {@code again} lines, or none
 */
record Case(String path, Path source, CaseHeader header, boolean fixed, List<String> extraOptions) {
    private static final String PREVIEW = "--enable-preview";

    /** Every run that the program's header asks for. */
    static List<Case> runsOf(Path root, Path source) throws IOException {
        CaseHeader header = CaseHeader.of(source);
        String path = root.relativize(source).toString();
        List<List<String>> optionSets = new ArrayList<>(List.of(List.of()));
        header.lines("again").forEach(line -> optionSets.add(List.of(line.split(" +", -1))));
        List<Case> runs = new ArrayList<>();
        for (List<String> options : optionSets) {
            runs.add(new Case(path, source, header, false, options));
            if (header.has("fixed")) {
                runs.add(new Case(path, source, header, true, options));
            }
        }
        return runs;
    }

    boolean hangs() {
        return !fixed && header.lines("hangs").contains("yes");
    }

    /** A further JVM for the same program seldom finds more, so it is left to the long tests. */
    boolean isLong() {
        return header.lines("long").contains("yes") || (!extraOptions.isEmpty() && needsOwnJvm());
    }

    boolean isExplored() {
        return header.has("explore");
    }

    boolean failsWhenExplored() {
        return !fixed && header.lines("explore").contains("fails");
    }

    boolean appliesTo(int jdk) {
        return header.number("jdk", Jdk.OLDEST) <= jdk && jdk <= header.number("until", jdk);
    }

    /** A limit or a skipped class stays in the report for the rest of the JVM's life, so it too takes a JVM. */
    boolean needsOwnJvm() {
        return hangs()
                || Stream.of("alone", "explore", "needs", "options", "jvm", "limit", "skips")
                        .anyMatch(header::has);
    }

    /** Compiles it. */
    Launch launchIn(Path folder) throws IOException {
        // Only the JDK that compiled a preview feature runs it.
        boolean previews = List.of(header.words("jvm")).contains(PREVIEW);
        Launch launch = Launch.ofSource(
                folder,
                source,
                previews ? Jdk.VERSION : header.number("jdk", Jdk.OLDEST),
                Maven.resolve(header.words(fixed ? "fixed" : "needs")),
                previews ? List.of(PREVIEW) : List.of());
        if (hangs()) {
            // It stands still before the optimising compiler pays off, and that takes two fifths of the time.
            launch.flags("-XX:TieredStopAtLevel=1");
        }
        return launch.options(header.words("options"))
                .options(extraOptions.toArray(String[]::new))
                .flags(header.words("jvm"));
    }

    List<FindingPattern> missedIn(List<Finding> findings) {
        return expected().stream()
                .filter(pattern -> findings.stream().noneMatch(pattern::matches))
                .toList();
    }

    /** {@code output} is shown with a failure. */
    void assertFindings(List<Finding> findings, Object output) {
        List<FindingPattern> known = Stream.concat(expected().stream(), header.patterns("allow").stream())
                .toList();
        assertThat(missedIn(findings)).as("missed\n%s", output).isEmpty();
        assertThat(findings)
                .filteredOn(finding -> known.stream().noneMatch(pattern -> pattern.matches(finding)))
                .as("false alarms\n%s", output)
                .isEmpty();
    }

    /** Without this, a case that expects no finding would pass with detection switched off by a fault. */
    void assertCoverage(Report report, Object output) {
        assertThat(report.limitsHit())
                .filteredOn(limit -> header.lines("limit").stream().noneMatch(limit::contains))
                .as("limits that the header does not allow\n%s", output)
                .isEmpty();
        assertThat(report.skipped())
                .filteredOn(name -> Stream.of(header.words("skips"))
                        .noneMatch(glob -> FindingPattern.glob(glob).test(name)))
                .as("skipped code that the header does not allow\n%s", output)
                .isEmpty();
    }

    @Override
    public String toString() {
        return path + (fixed ? ", fixed" : "") + (extraOptions.isEmpty() ? "" : " " + extraOptions);
    }

    private List<FindingPattern> expected() {
        return fixed ? List.of() : header.patterns("expect");
    }
}
