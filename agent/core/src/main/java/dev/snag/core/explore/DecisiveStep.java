package dev.snag.core.explore;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Stack;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.List;

/**
 * The last preemption of a shrunk schedule, which is nearly always the one that matters.
 *
 * @param line where the thread was stopped, as the schedule shows it
 * @param meanwhile what the others did before it went on, a line for each step
 */
record DecisiveStep(Actor thread, Stack stack, String line, List<String> meanwhile) {
    List<String> lines() {
        List<String> lines = new ArrayList<>();
        lines.add("The decisive step: " + Words.quoted(thread.name()) + " is stopped");
        lines.add("\t" + line);
        lines.addAll(meanwhile);
        return lines;
    }

    String sentence() {
        return Words.quoted(thread.name()) + " is stopped " + line + ". "
                + String.join("\n", meanwhile).replaceFirst("\n\t", " ").replace("\n\t", ", and ") + ".";
    }

    Party party() {
        return new Party(thread, Party.Role.OTHER, Party.Fate.STOPPED, null, stack, List.of());
    }
}
