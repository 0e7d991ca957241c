package dev.snag.check.internal.format;

import com.google.gson.Strictness;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import dev.snag.check.internal.Text;
import dev.snag.check.internal.Values;
import java.io.IOException;
import java.io.StringReader;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Arguments and results in JSON. What JSON lacks is written as an object: {@code {"set":[…]}},
 * {@code {"map":[[key,value],…]}}, and {@code {"object":"text","id":1}} for anything else, where equal objects share an id.
 */
final class JsonValues {
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private final Map<Object, Opaque> objects = new HashMap<>();

    void write(@Nullable Object value, JsonWriter json) throws IOException {
        writeCanonical(Values.canonical(value), json);
    }

    /** Neither UTF-8 nor strict JSON can hold half a pair, so it becomes the text of its escape. */
    static String withLoneSurrogatesEscaped(String json) {
        return LONE_SURROGATE
                .matcher(json)
                .replaceAll(half -> Matcher.quoteReplacement("\\" + Text.printable(half.group())));
    }

    static Map<String, @Nullable Object> readFields(String text, int line) throws Malformed {
        try (JsonReader json = new JsonReader(new StringReader(text))) {
            json.setStrictness(Strictness.STRICT);
            Map<String, @Nullable Object> fields = readObject(json, 0, line);
            if (json.peek() == JsonToken.END_DOCUMENT) {
                return fields;
            }
        } catch (IOException | IllegalStateException notJson) {
            // Gson's own message speaks of its lenient mode, and of line 1.
        }
        throw new Malformed(line, "expected one complete JSON object on the line, but found " + Malformed.quote(text));
    }

    private void writeCanonical(@Nullable Object value, JsonWriter json) throws IOException {
        if (value == null) {
            json.nullValue();
        } else if (value instanceof Boolean truth) {
            json.value(truth);
        } else if (value instanceof String text) {
            json.value(text);
        } else if (value instanceof Long || (value instanceof Double real && Double.isFinite(real))) {
            json.value((Number) value);
        } else if (value instanceof List<?> elements) {
            json.beginArray();
            for (Object element : elements) {
                writeCanonical(element, json);
            }
            json.endArray();
        } else if (value instanceof Set<?> elements) {
            writeCanonical(new ArrayList<>(elements), json.beginObject().name("set"));
            json.endObject();
        } else if (value instanceof Map<?, ?> entries) {
            writeCanonical(
                    entries.entrySet().stream()
                            .map(entry -> Arrays.asList(entry.getKey(), entry.getValue()))
                            .toList(),
                    json.beginObject().name("map"));
            json.endObject();
        } else {
            Opaque known = objects.computeIfAbsent(value, unseen -> new Opaque(unseen.toString(), objects.size() + 1L));
            json.beginObject()
                    .name("object")
                    .value(known.text())
                    .name("id")
                    .value(known.number())
                    .endObject();
        }
    }

    private static Map<String, @Nullable Object> readObject(JsonReader json, int depth, int line)
            throws IOException, Malformed {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        json.beginObject();
        while (json.hasNext()) {
            String name = json.nextName();
            if (fields.containsKey(name)) {
                throw new Malformed(line, "the field " + Malformed.quote(name) + " is given twice");
            }
            fields.put(name, read(json, depth + 1, line));
        }
        json.endObject();
        return fields;
    }

    private static @Nullable Object read(JsonReader json, int depth, int line) throws IOException, Malformed {
        if (depth > Values.MAX_DEPTH) {
            throw EdnValues.tooDeep(line);
        }
        return switch (json.peek()) {
            case BEGIN_OBJECT -> tagged(readObject(json, depth, line), line);
            case BEGIN_ARRAY -> {
                List<@Nullable Object> elements = new ArrayList<>();
                json.beginArray();
                while (json.hasNext()) {
                    elements.add(read(json, depth + 1, line));
                }
                json.endArray();
                yield elements;
            }
            case NUMBER -> number(json.nextString());
            case BOOLEAN -> json.nextBoolean();
            case NULL -> {
                json.nextNull();
                yield null;
            }
            default -> json.nextString();
        };
    }

    private static @Nullable Object number(String digits) {
        return digits.matches("-?\\d+") ? Values.canonical(new BigInteger(digits)) : Double.valueOf(digits);
    }

    private static Object tagged(Map<String, @Nullable Object> fields, int line) throws Malformed {
        if (fields.size() == 1 && fields.get("set") instanceof List<?> elements) {
            return new LinkedHashSet<>(elements);
        }
        if (fields.size() == 2 && fields.get("object") instanceof String text && fields.get("id") instanceof Long id) {
            return new Opaque(text, id);
        }
        if (fields.size() == 1
                && fields.get("map") instanceof List<?> pairs
                && pairs.stream().allMatch(each -> each instanceof List<?> pair && pair.size() == 2)) {
            Map<Object, Object> entries = new LinkedHashMap<>();
            pairs.forEach(pair -> entries.put(((List<?>) pair).get(0), ((List<?>) pair).get(1)));
            return entries;
        }
        throw new Malformed(
                line,
                "an object as a value must be {\"set\":[...]}, {\"map\":[[key,value],...]} or {\"object\":\"text\",\"id\":1}");
    }
}
