package dev.snag.core.explore;

import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A failure as it is shown.
 *
 * @param decisiveStep in a few lines, or none
 * @param token null if the exploration gave up
 * @param remarks what else a reader should know of the schedule
 */
public record Explanation(
        Failure failure,
        List<String> decisiveStep,
        List<String> interleaving,
        int preemptions,
        @Nullable String token,
        List<String> remarks) {

    /** The finding or other failure. */
    public String headline() {
        Finding finding = failure.finding();
        if (finding != null) {
            return TextFormat.of(finding, false);
        }
        String lead = failure.isTheProgramsFault() ? "snag: " : "snag: cannot explore: ";
        return lead
                + Untrusted.printable(failure.summary())
                + System.lineSeparator()
                + indented(decisiveStep)
                + indented(failure.details());
    }

    /** How it came about. */
    public String story() {
        if (token == null) {
            return "";
        }
        List<String> lines = new ArrayList<>();
        if (failure.finding() != null && !decisiveStep.isEmpty()) {
            lines.add("");
            lines.addAll(decisiveStep);
        }
        if (!interleaving.isEmpty()) {
            lines.addAll(List.of("", "The schedule, with " + Words.count(preemptions, "preemption") + ":"));
            lines.addAll(interleaving);
        }
        lines.add("");
        lines.addAll(remarks);
        lines.add("Replay token: " + token);
        return indented(lines);
    }

    private static String indented(List<String> lines) {
        StringBuilder text = new StringBuilder();
        for (String line : lines) {
            boolean isFrame = line.startsWith("\t");
            text.append(line.isEmpty() ? "" : isFrame ? "\t" : "  ")
                    .append(Untrusted.printable(isFrame ? line.substring(1) : line))
                    .append(System.lineSeparator());
        }
        return text.toString();
    }
}
