package dev.snag.check.internal.timeline;

import dev.snag.check.Operation;
import dev.snag.check.internal.Text;
import dev.snag.check.internal.search.CounterExample;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A counter-example as one page, with no script and no other file. */
public final class HtmlTimeline {
    private static final int MAX_OPERATIONS = 300;
    private static final int MAX_LABEL = 48;
    private static final int MAX_TEXT = 4_000;

    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            :root { color-scheme: light dark; --line: #8885; --fine: #3b78d8; --bad: #d8433b; }
            body { font: 15px/1.5 system-ui, sans-serif; max-width: 76rem; margin: 2rem auto; padding: 0 1.5rem; }
            h1 { margin-bottom: 0; font-size: 1.6rem; }
            h2 { margin-top: 2rem; font-size: 1.1rem; }
            code, .bar { font: 13px/1.5 ui-monospace, monospace; }
            code { overflow-wrap: anywhere; }
            small { opacity: .7; }
            .timeline { display: grid; overflow-x: auto; margin: 1.5rem 0 .5rem; border-top: 1px solid var(--line); }
            .lane { grid-column: 1 / -1; border-bottom: 1px solid var(--line); }
            .thread { grid-column: 1; position: sticky; left: 0; margin-bottom: 1px; padding: .7rem 1.2rem .7rem 0;
                      background: Canvas; font-weight: 600; white-space: nowrap; }
            .bar { align-self: center; margin: 0 2px; padding: .25rem .6rem; border: 1px solid var(--fine);
                   border-radius: 5px; background: #3b78d822; text-align: center; white-space: nowrap; }
            .pending { border-style: dashed; border-right: 0; border-radius: 5px 0 0 5px; background: none; }
            .culprit { border: 2px solid var(--bad); background: #d8433b22; font-weight: 700; }
            td, th { padding: .25rem 1.5rem .25rem 0; border-bottom: 1px solid var(--line); text-align: left;
                     vertical-align: baseline; }
            table { border-collapse: collapse; }
            del { color: var(--bad); }
            </style>
            """;

    private final StringBuilder page = new StringBuilder(HEAD);
    private final CounterExample example;
    private final List<Operation> shown;

    private HtmlTimeline(CounterExample example) {
        this.example = example;
        this.shown = Bars.last(MAX_OPERATIONS, example.operations(), example.culprit());
    }

    public static String of(CounterExample example) {
        return new HtmlTimeline(example).render();
    }

    private String render() {
        String summary = example.summary();
        line("<title>Snag: %s</title>", example.title());
        line("<h1>%s</h1>", example.title());
        line("<p>%s</p>", Character.toUpperCase(summary.charAt(0)) + summary.substring(1));
        timeline(shown);
        line(
                "<small>Time runs from left to right. Each bar lasts from an invocation to its response, not to scale.</small>");
        if (shown.size() < example.operations().size()) {
            line("<p>Only the last %s operations are shown.</p>", shown.size());
        }
        if (example.culprit() != null) {
            repairedOrder();
        }
        if (example.showsWhole()) {
            line("<h2>The whole history</h2>");
            timeline(example.whole());
        }
        return page.append("</html>\n").toString();
    }

    private void timeline(List<Operation> operations) {
        Bars bars = new Bars(operations, 1, each -> 0);
        line(
                "<div class=\"timeline\" style=\"grid-template-columns: max-content repeat(%s, minmax(min-content, auto))\">",
                bars.width);
        // Without these, a column that only shows an overlap could shrink to nothing.
        for (int column = 0; column < bars.width; column++) {
            line("<i style=\"grid-area: 1 / %s; min-width: .8rem\"></i>", column + 2);
        }
        int number = 0;
        for (List<Bars.Bar> row : bars.rows()) {
            number++;
            line("<div class=\"lane\" style=\"grid-row: %s\"></div>", number);
            line(
                    "<div class=\"thread\" style=\"grid-row: %s\">%s</div>",
                    number, Text.shortened(row.get(0).operation().thread(), MAX_LABEL));
            for (Bars.Bar bar : row) {
                Operation operation = bar.operation();
                String kind =
                        operation.equals(example.culprit()) ? " culprit" : operation.isPending() ? " pending" : "";
                line(
                        "<div class=\"bar%s\" style=\"grid-area: %s / %s / auto / %s\" title=\"%s\">%s</div>",
                        kind,
                        number,
                        bar.start() + 2,
                        bar.end() + 3,
                        Text.of(operation),
                        Text.shortened(Text.of(operation), MAX_LABEL));
            }
        }
        line("</div>");
    }

    private void repairedOrder() {
        line("<h2>With one result changed, this order would fit</h2>");
        line("<table><tr><th>Thread<th>Call<th>Result");
        Set<Operation> visible = new HashSet<>(shown);
        for (Operation operation : example.operations()) {
            if (visible.contains(operation)) {
                line("<tr><td>%s<td><code>%s</code>", operation.thread(), operation.call());
                if (operation.equals(example.culprit())) {
                    line(
                            "<td><code><del>%s</del><br><ins>%s</ins></code>",
                            operation.outcome(), String.valueOf(example.repair()));
                } else {
                    line("<td><code>%s</code>", operation.isPending() ? "pending" : operation.outcome());
                }
            }
        }
        line("</table>");
    }

    /** Every value goes through here, and is escaped. */
    private void line(String markup, Object... values) {
        String[] pieces = markup.split("%s", -1);
        page.append(pieces[0]);
        for (int i = 0; i < values.length; i++) {
            String text = Text.shortened(Text.printable(values[i].toString()), MAX_TEXT);
            page.append(text.replace("&", "&amp;")
                            .replace("<", "&lt;")
                            .replace(">", "&gt;")
                            .replace("\"", "&quot;"))
                    .append(pieces[i + 1]);
        }
        page.append('\n');
    }
}
