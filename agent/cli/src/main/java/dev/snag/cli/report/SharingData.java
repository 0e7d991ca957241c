package dev.snag.cli.report;

import com.google.gson.stream.JsonWriter;
import dev.snag.core.base.Untrusted;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Sharing;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.text.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What {@code sharing.js} shows, as JSON: each class with its fields, and the line of source that declares each. */
final class SharingData {
    private static final int MAX_LINE = 200;
    private static final int MAX_TESTS = 5;

    private final Sources sources;
    private final JsonWriter json;
    private final Map<String, List<String>> testsBySubject = new HashMap<>();

    SharingData(Sources sources, JsonWriter json) {
        this.sources = sources;
        this.json = json;
    }

    void write(Checked checked) throws IOException {
        checked.sharing()
                .meetings()
                .forEach((test, subjects) -> subjects.forEach(subject -> testsBySubject
                        .computeIfAbsent(subject, unused -> new ArrayList<>())
                        .add(test)));
        Map<String, Sharing.Type> types =
                checked.sharing().classes().stream().collect(Collectors.toMap(Sharing.Type::name, type -> type));
        Set<Sharing.Type> untested = Set.copyOf(checked.untested());
        json.beginObject();
        text("headline", checked.headline());
        text("advice", checked.advice().orElse(""));
        json.name("olderReports").value(checked.olderReports());
        json.name("classes").beginArray();
        for (Map.Entry<String, List<Sharing.Row>> each : checked.rowsByClass().entrySet()) {
            Sharing.Type type = types.getOrDefault(each.getKey(), new Sharing.Type(each.getKey(), null, null));
            Sharing.Sign sign = type.madeForThreads();
            json.beginObject();
            text("name", type.name());
            text("untested", sign != null && untested.contains(type) ? sign.text : "");
            json.name("fields").beginArray();
            List<String> lines = sourceOf(type);
            for (Sharing.Row row : each.getValue()) {
                write(row, lines);
            }
            json.endArray().endObject();
        }
        json.endArray().endObject();
    }

    private void write(Sharing.Row row, List<String> lines) throws IOException {
        String name = row.subject().substring(row.subject().lastIndexOf('.') + 1);
        json.beginObject();
        text("name", name);
        text("state", JsonFormat.keyOf(row.state()));
        text("lock", row.lock());
        List<String> tests = testsBySubject.get(row.subject());
        text("tests", tests == null ? null : Words.list(tests, MAX_TESTS));
        int index = declarationOf(name.replace("[]", ""), row.className(), lines);
        if (index >= 0) {
            String line = lines.get(index).strip();
            json.name("line").value(index + 1);
            text("source", line.substring(0, Math.min(line.length(), MAX_LINE)));
        }
        json.endObject();
    }

    private List<String> sourceOf(Sharing.Type type) {
        return type.sourceFile() == null
                ? List.of()
                : sources.of(Frame.parse(type.name() + ".field(" + type.sourceFile() + ":1)"))
                        .map(Sources.File::lines)
                        .orElse(List.of());
    }

    /** A class file has no line for a field. So it is the first from its class's own on that looks like its declaration, or -1. */
    private static int declarationOf(String field, String className, List<String> lines) {
        String simple = className.substring(Math.max(className.lastIndexOf('.'), className.lastIndexOf('$')) + 1);
        Pattern opening = Pattern.compile("\\b(class|enum|object|record) " + Pattern.quote(simple) + "\\b");
        Pattern declaration = Pattern.compile("(?<!\\breturn|\\bthrow|\\bassert)(?<=[\\w>\\],]) +"
                + Pattern.quote(field) + " *(\\[] *)*([;,:]|=(?!=))");
        int first = -1;
        boolean opened = false;
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i).stripLeading();
            if (line.length() > 10 * MAX_LINE || line.startsWith("*") || line.startsWith("/")) {
                continue;
            }
            opened = opened || (line.contains(simple) && opening.matcher(line).find());
            Matcher found = declaration.matcher(line);
            // A parameter has a parenthesis before it.
            if (line.contains(field)
                    && found.find()
                    && (line.lastIndexOf('(', found.start()) <= line.lastIndexOf(')', found.start()))) {
                if (opened) {
                    return i;
                }
                first = first < 0 ? i : first;
            }
        }
        return first;
    }

    private void text(String name, @Nullable String untrusted) throws IOException {
        if (untrusted != null) {
            json.name(name).value(Untrusted.printable(untrusted));
        }
    }
}
