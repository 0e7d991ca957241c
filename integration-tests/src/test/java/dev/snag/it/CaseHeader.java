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

/** The header of a case, after that of its folder; {@code cases/README.md} has the format. */
final class CaseHeader {
    private static final String FOLDER_HEADER = "header.txt";
    private static final Pattern LINE = Pattern.compile("// ([a-z]+): *(.*)");
    private static final List<String> KEYS = List.of(
            "why", "expect", "allow", "limit", "skips", "hangs", "alone", "long", "again", "jdk", "until", "explore",
            "needs", "fixed", "options", "jvm");

    private final Map<String, List<String>> lines = new HashMap<>();

    private CaseHeader() {}

    static CaseHeader of(Path source) throws IOException {
        CaseHeader header = new CaseHeader();
        if (Files.exists(source.resolveSibling(FOLDER_HEADER))) {
            header.read(source.resolveSibling(FOLDER_HEADER));
        }
        header.read(source);
        assertThat(header.lines.keySet())
                .as("header of %s", source)
                .contains("expect")
                .isSubsetOf(KEYS);
        // An empty one would allow every limit.
        assertThat(header.lines("limit")).as("limits in %s", source).doesNotContain("");
        return header;
    }

    boolean has(String key) {
        return lines.containsKey(key);
    }

    List<String> lines(String key) {
        return lines.getOrDefault(key, List.of());
    }

    String[] words(String key) {
        return lines(key).stream().flatMap(line -> Stream.of(line.split(" +"))).toArray(String[]::new);
    }

    int number(String key, int absent) {
        return lines(key).stream().mapToInt(Integer::parseInt).findFirst().orElse(absent);
    }

    List<FindingPattern> patterns(String key) {
        return lines(key).stream()
                .filter(line -> !line.equals("none"))
                .map(FindingPattern::new)
                .toList();
    }

    private void read(Path file) throws IOException {
        for (String line : Files.readAllLines(file)) {
            if (!line.startsWith("//")) {
                break;
            }
            Matcher entry = LINE.matcher(line);
            if (entry.matches()) {
                lines.computeIfAbsent(entry.group(1), key -> new ArrayList<>())
                        .add(entry.group(2).strip());
            }
        }
    }
}
