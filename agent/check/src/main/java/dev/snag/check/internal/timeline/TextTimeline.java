package dev.snag.check.internal.timeline;

import dev.snag.check.Operation;
import dev.snag.check.internal.Text;
import dev.snag.check.internal.search.CounterExample;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A timeline for a terminal: a row for each thread if that fits, and otherwise one for each operation. */
public final class TextTimeline {
    private static final int MAX_WIDTH = 120;
    private static final int MAX_OPERATIONS = 30;
    private static final int MAX_LABEL = 90;
    private static final int MAX_NAME = 24;
    private static final int MAX_IN_ORDER = 8;

    private TextTimeline() {}

    public static String of(CounterExample example) {
        return example.title() + ": " + example.summary() + "\n\n" + of(example.operations(), example.culprit())
                + repairOf(example)
                + (example.showsWhole() ? "\nThe whole history:\n\n" + of(example.whole(), example.culprit()) : "");
    }

    private static String repairOf(CounterExample example) {
        Operation culprit = example.culprit();
        if (culprit == null) {
            return "";
        }
        List<Operation> order = example.operations();
        String calls = order.size() > MAX_IN_ORDER
                ? ""
                : order.stream()
                        .map(each -> Text.shortened(each.call().toString(), MAX_LABEL))
                        .collect(Collectors.joining(", ", "\n  in the order: ", ""));
        return "\n  impossible:   " + Text.shortened(culprit.toString(), MAX_WIDTH) + "\n  would fit:    "
                + Text.shortened(String.valueOf(example.repair()), MAX_WIDTH) + calls + "\n";
    }

    /** The culprit is drawn with double lines. */
    public static String of(List<Operation> operations, @Nullable Operation culprit) {
        if (operations.isEmpty()) {
            return "  (no operations)\n";
        }
        List<Operation> shown = Bars.last(MAX_OPERATIONS, operations, culprit);
        int nameWidth =
                shown.stream().mapToInt(each -> nameOf(each).length()).max().orElseThrow();
        StringBuilder text = new StringBuilder();
        if (shown.size() < operations.size()) {
            text.append("  (")
                    .append(Text.count(operations.size() - shown.size(), "earlier operation"))
                    .append(" not shown)\n");
        }
        Bars labelled = new Bars(shown, 2, each -> labelOf(each).length() + "|-  -|".length());
        if (nameWidth + labelled.width + 4 <= MAX_WIDTH) {
            labelled.rows()
                    .forEach(row ->
                            text.append(row(row, nameWidth, true, culprit)).append('\n'));
        } else {
            Bars bare = new Bars(shown, shown.size() > MAX_OPERATIONS / 2 ? 1 : 2, each -> 0);
            for (Bars.Bar bar : bare.all) {
                text.append(padded(row(List.of(bar), nameWidth, false, culprit), nameWidth + bare.width + 6))
                        .append(labelOf(bar.operation()))
                        .append('\n');
            }
        }
        return text.toString();
    }

    private static String row(List<Bars.Bar> bars, int nameWidth, boolean labelled, @Nullable Operation culprit) {
        StringBuilder row = new StringBuilder();
        for (Bars.Bar bar : bars) {
            Operation operation = bar.operation();
            String line = operation.equals(culprit) ? "=" : "-";
            String label = labelled ? " " + labelOf(operation) + " " : "";
            int rest = bar.end() - bar.start() - 1 - label.length();
            row.append(" ".repeat(bar.start() - row.length()))
                    .append('|')
                    .append(line.repeat(rest / 2))
                    .append(label)
                    .append(line.repeat(rest - rest / 2))
                    .append(operation.isPending() ? '>' : '|');
        }
        return "  " + padded(nameOf(bars.get(0).operation()), nameWidth + 2) + row;
    }

    private static String nameOf(Operation operation) {
        return Text.shortened(Text.printable(operation.thread()), MAX_NAME);
    }

    private static String labelOf(Operation operation) {
        return Text.shortened(Text.of(operation), MAX_LABEL);
    }

    private static String padded(String text, int width) {
        return text + " ".repeat(width - text.length());
    }
}
