package dev.snag.build.internal;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** What came of the tests that were to be explored. The hooks write a line for each: its outcome, a tab, and the rest. */
public final class ExploredTests {
    static final String NAMES = "explored-*.txt";

    private static final String EXPLORED = "explored";
    private static final String RAN_ONCE = "ran once";
    private static final String FAILED = "failed";
    private static final String NOT_EXPLORED = "not explored";

    private final List<String> lines = new ArrayList<>();

    void read(Path file) throws IOException {
        lines.addAll(Files.readAllLines(file));
    }

    public boolean isEmpty() {
        return lines.isEmpty();
    }

    public boolean hasFailures() {
        return !with(FAILED).isEmpty();
    }

    /** Why the build must fail, if tests were to be explored and every one was refused. */
    public Optional<String> allRefused() {
        return isEmpty() || with(NOT_EXPLORED).size() < lines.size()
                ? Optional.empty()
                : Optional.of("Snag has explored nothing: it had to refuse every test, for the reasons above.");
    }

    /** A line for each test but those that start no thread, and then the counts. */
    List<String> summary() {
        if (isEmpty()) {
            return List.of();
        }
        List<String> summary = new ArrayList<>(List.of(""));
        for (String outcome : List.of(EXPLORED, NOT_EXPLORED, FAILED)) {
            with(outcome).forEach(test -> summary.add(String.format("  %-13s %s", outcome, test)));
        }
        summary.add("snag: under exploration, " + with(FAILED).size() + " failed and "
                + with(EXPLORED).size() + " passed; " + with(RAN_ONCE).size() + " started no thread, and "
                + with(NOT_EXPLORED).size() + " could not be explored.");
        return summary;
    }

    private List<String> with(String outcome) {
        return lines.stream()
                .filter(line -> line.startsWith(outcome + "\t"))
                .map(line -> line.substring(outcome.length() + 1))
                .sorted()
                .toList();
    }
}
