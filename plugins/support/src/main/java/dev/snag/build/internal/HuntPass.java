package dev.snag.build.internal;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A pass of a hunt, and its files: the plan that the agent reads, and the ledgers in which the agent tells what came of each test. */
enum HuntPass {
    WATCH(1, "watching the tests"),
    PAIRS(2, "running each test beside a copy of itself"),
    EXPLORE(3, "exploring the schedules of tests whose threads share data");

    /** One line of a ledger. */
    record Outcome(String kind, String test, String detail) {}

    final int number;
    final String doing;

    HuntPass(int number, String doing) {
        this.number = number;
        this.doing = doing;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    String planName() {
        return word() + ".plan";
    }

    /** So far, and without a line that is still being written. */
    List<Outcome> outcomesIn(Path folder) throws IOException {
        List<Outcome> outcomes = new ArrayList<>();
        for (Path ledger : Reports.filesIn(folder, word() + "-*.txt")) {
            String text = new String(Files.readAllBytes(ledger), StandardCharsets.UTF_8);
            text.substring(0, text.lastIndexOf('\n') + 1)
                    .lines()
                    .map(line -> line.split("\t", 3))
                    .filter(parts -> parts.length == 3)
                    .forEach(parts -> outcomes.add(new Outcome(parts[0], parts[1], parts[2])));
        }
        return outcomes;
    }
}
