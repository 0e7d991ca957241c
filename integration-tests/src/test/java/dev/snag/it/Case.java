package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A program whose header says what the agent must report; {@code cases/README.md} has the format. */
final class Case {
    private static final Pattern HEADER_LINE = Pattern.compile("// ([a-z]+): *(.*)");
    private static final String PREVIEW = "--enable-preview";
    private static final List<String> KEYS =
            List.of("why", "expect", "allow", "hangs", "jdk", "until", "explore", "needs", "fixed", "options", "jvm");

    private final Map<String, List<String>> header = new HashMap<>();
    private final Path source;
    private final boolean fixed;
    private final List<FindingPattern> expected;
    private final List<FindingPattern> allowed;

    /** {@code fixed} takes the libraries in which the bug is fixed, so that the expected findings become false alarms. */
    Case(Path source, boolean fixed) throws IOException {
        this.source = source;
        this.fixed = fixed;
        for (String line : Files.readAllLines(source)) {
            if (!line.startsWith("//")) {
                break;
            }
            Matcher entry = HEADER_LINE.matcher(line);
            if (entry.matches()) {
                header.computeIfAbsent(entry.group(1), key -> new ArrayList<>())
                        .add(entry.group(2).strip());
            }
        }
        assertThat(header.keySet())
                .as("header of %s", source)
                .contains("expect")
                .isSubsetOf(KEYS);
        expected = fixed ? List.of() : patterns("expect");
        allowed = patterns("allow");
    }

    boolean hangs() {
        return !fixed && lines("hangs").contains("yes");
    }

    boolean hasFix() {
        return header.containsKey("fixed");
    }

    boolean isExplored() {
        return header.containsKey("explore");
    }

    boolean failsWhenExplored() {
        return !fixed && lines("explore").contains("fails");
    }

    boolean appliesTo(int jdk) {
        return number("jdk", Jdk.OLDEST) <= jdk && jdk <= number("until", jdk);
    }

    /** Compiles it. */
    Launch launchIn(Path folder) throws IOException {
        // Only the JDK that compiled a preview feature runs it.
        boolean previews = List.of(words("jvm")).contains(PREVIEW);
        return Launch.ofSource(
                        folder,
                        source,
                        previews ? Jdk.VERSION : number("jdk", Jdk.OLDEST),
                        Maven.resolve(words(fixed ? "fixed" : "needs")),
                        previews ? List.of(PREVIEW) : List.of())
                .options(words("options"))
                .flags(words("jvm"));
    }

    List<FindingPattern> missedIn(Report report) {
        return expected.stream()
                .filter(pattern -> report.findings().stream().noneMatch(pattern::matches))
                .toList();
    }

    List<Finding> falseAlarmsIn(Report report) {
        return report.findings().stream()
                .filter(finding -> Stream.concat(expected.stream(), allowed.stream())
                        .noneMatch(pattern -> pattern.matches(finding)))
                .toList();
    }

    private List<FindingPattern> patterns(String key) {
        return lines(key).stream()
                .filter(line -> !line.equals("none"))
                .map(FindingPattern::new)
                .toList();
    }

    private int number(String key, int absent) {
        return lines(key).stream().mapToInt(Integer::parseInt).findFirst().orElse(absent);
    }

    private String[] words(String key) {
        return lines(key).stream().flatMap(line -> Stream.of(line.split(" +"))).toArray(String[]::new);
    }

    private List<String> lines(String key) {
        return header.getOrDefault(key, List.of());
    }
}
