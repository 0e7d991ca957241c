package dev.snag.check.internal.format;

import com.google.gson.stream.JsonWriter;
import dev.snag.check.Call;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.timeline.Event;
import java.io.IOException;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Snag's own format: a header, then one JSON object for each event, a line each, in the order of real time. */
public final class SnagFormat {
    private static final String HEADER = "snagHistory";
    private static final long VERSION = 1;
    private static final List<String> KINDS = List.of("invoke", "return", "throw", "ended");
    private static final Set<String> OTHER_FIELDS = Set.of("thread", "arguments", "pending");

    private final Pairing operations;
    private boolean hasHeader;

    private SnagFormat(Pairing operations) {
        this.operations = operations;
    }

    public static String write(List<Operation> operations) throws IOException {
        StringWriter text = new StringWriter();
        text.append("{\"" + HEADER + "\":" + VERSION + "}\n");
        JsonValues values = new JsonValues();
        for (Event event : Event.of(operations)) {
            Operation operation = event.operation();
            JsonWriter json = new JsonWriter(text).beginObject().name("thread").value(operation.thread());
            if (!event.isResponse()) {
                json.name("invoke").value(operation.call().name());
                values.write(operation.call().arguments(), json.name("arguments"));
                if (operation.isPending()) {
                    json.name("pending").value(true);
                }
            } else if (operation.outcome() instanceof Outcome.Returned returned) {
                values.write(returned.value(), json.name("return"));
            } else if (operation.outcome() instanceof Outcome.Threw threw) {
                json.name("throw").value(threw.exception());
            } else {
                json.name("ended").value(true);
            }
            json.endObject();
            text.append('\n');
        }
        return JsonValues.withLoneSurrogatesEscaped(text.toString());
    }

    static void read(String text, Pairing operations) throws Malformed {
        Lines.forEachLine(text, new SnagFormat(operations)::readLine);
    }

    private void readLine(String line, int number) throws Malformed {
        Map<String, @Nullable Object> fields = JsonValues.readFields(line, number);
        if (hasHeader) {
            readEvent(fields, number);
        } else if (!(fields.get(HEADER) instanceof Long version) || version < 1) {
            throw new Malformed(number, "a history in JSON starts with the line {\"" + HEADER + "\":" + VERSION + "}");
        } else if (version > VERSION) {
            throw new Malformed(
                    number,
                    "the history has version " + version + ", and this Snag reads up to " + VERSION
                            + "; use a later Snag");
        }
        hasHeader = true;
    }

    private void readEvent(Map<String, @Nullable Object> fields, int line) throws Malformed {
        for (String name : fields.keySet()) {
            if (!KINDS.contains(name) && !OTHER_FIELDS.contains(name)) {
                throw new Malformed(line, "an event has no field " + Malformed.quote(name));
            }
        }
        if (KINDS.stream().filter(fields::containsKey).count() != 1) {
            throw new Malformed(line, "an event has exactly one of the fields " + String.join(", ", KINDS));
        }
        String thread =
                fields.get("thread") instanceof Long number ? number.toString() : textOf(fields, "thread", line);
        if (!fields.containsKey("invoke")) {
            Outcome outcome = fields.containsKey("return")
                    ? Outcome.returned(fields.get("return"))
                    : fields.containsKey("throw")
                            ? new Outcome.Threw(textOf(fields, "throw", line))
                            : Outcome.unknown();
            operations.complete(operations.close(thread, line), outcome);
            return;
        }
        if (!(fields.getOrDefault("arguments", List.of()) instanceof List<?> arguments)) {
            throw new Malformed(line, "\"arguments\" must be an array");
        }
        if (!(fields.getOrDefault("pending", false) instanceof Boolean pending)) {
            throw new Malformed(line, "\"pending\" must be true or false");
        }
        operations.invoke(thread, new Call(textOf(fields, "invoke", line), new ArrayList<>(arguments)), line);
        if (pending) {
            operations.close(thread, line);
        }
    }

    private static String textOf(Map<String, @Nullable Object> fields, String name, int line) throws Malformed {
        if (fields.get(name) instanceof String text) {
            return text;
        }
        throw new Malformed(line, "the event needs a string as its \"" + name + "\"");
    }
}
