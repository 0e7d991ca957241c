package dev.snag.build.internal;

import dev.snag.build.internal.TestRun.Outcome;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The notes that a build's {@linkplain TestRun test runs} have left. */
public final class TestRuns {
    static final String SLOWNESS = "Tests have failed, and Snag has found no bug. Code runs slower under Snag, so"
            + " slowness may be the cause: if they pass without Snag, look for a tight time limit or a sleep. The"
            + " option timeoutFactor stretches the time-outs of JUnit and TestNG.";

    private final Map<String, String> outcomes = new TreeMap<>();

    void read(Path note) throws IOException {
        String[] parts = Files.readString(note).split("\t", 2);
        if (parts.length == 2) {
            outcomes.put(parts[1], parts[0]);
        }
    }

    public boolean isEmpty() {
        return outcomes.isEmpty();
    }

    public boolean has(String name) {
        return outcomes.containsKey(name);
    }

    boolean hasFailures() {
        return !with(Outcome.FAILED).isEmpty();
    }

    /** Why the build must fail, if tests have run and left no report. */
    public Optional<String> unwatched() {
        List<String> runs = with(Outcome.UNWATCHED);
        return runs.isEmpty()
                ? Optional.empty()
                : Optional.of("Snag has not checked the tests of " + String.join(", ", runs)
                        + ": they left no report. Either their JVM was started without Snag's arguments, or their"
                        + " results came from a cache.");
    }

    private List<String> with(Outcome outcome) {
        return outcomes.keySet().stream()
                .filter(name -> outcome.name().equals(outcomes.get(name)))
                .toList();
    }
}
