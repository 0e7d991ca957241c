package dev.snag.cli.report;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import dev.snag.core.report.JsonFormat;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A part of a report, perhaps absent. Asking it for the wrong type throws an exception that says where it is. */
record Member(String path, @Nullable JsonElement value) {
    static JsonParseException damage(String path, String problem) {
        return new JsonParseException("it is damaged: " + path + " " + problem);
    }

    boolean isAbsent() {
        return value == null || value.isJsonNull();
    }

    Member get(String name) {
        if (value instanceof JsonObject object) {
            return new Member(path + "." + name, object.get(name));
        }
        throw unfit("an object");
    }

    /** None if it is absent. */
    List<Member> items() {
        if (value instanceof JsonArray array) {
            return IntStream.range(0, array.size())
                    .mapToObj(index -> new Member(path + "[" + index + "]", array.get(index)))
                    .toList();
        }
        if (isAbsent()) {
            return List.of();
        }
        throw unfit("a list");
    }

    /** Interned, since most frames recur in many findings. */
    String text() {
        if (value instanceof JsonPrimitive primitive && primitive.isString()) {
            return primitive.getAsString().intern();
        }
        throw unfit("text");
    }

    /** Text that is not blank. */
    String word() {
        if (text().isBlank()) {
            throw unfit("a word");
        }
        return text();
    }

    String textOr(String absent) {
        return isAbsent() ? absent : text();
    }

    @Nullable
    String textOrNull() {
        return isAbsent() ? null : text();
    }

    List<String> texts() {
        return items().stream().map(Member::text).toList();
    }

    int number() {
        if (value instanceof JsonPrimitive number && number.isNumber() && number.getAsDouble() % 1 == 0) {
            return (int) number.getAsDouble();
        }
        throw unfit("a whole number");
    }

    /** Zero if it is absent. */
    long count() {
        if (value instanceof JsonPrimitive number
                && number.isNumber()
                && number.getAsDouble() % 1 == 0
                && number.getAsDouble() >= 0) {
            return (long) number.getAsDouble();
        }
        if (isAbsent()) {
            return 0;
        }
        throw unfit("a whole number that is not negative");
    }

    boolean isTrue() {
        return value instanceof JsonPrimitive primitive && primitive.isBoolean() && primitive.getAsBoolean();
    }

    <E extends Enum<E>> E oneOf(E[] constants) {
        return oneOf(
                List.of(constants),
                List.of(constants).stream().map(JsonFormat::keyOf).toList());
    }

    <E extends Enum<E>> E oneOfOr(E[] constants, E other) {
        String key = text();
        return Stream.of(constants)
                .filter(each -> JsonFormat.keyOf(each).equals(key))
                .findFirst()
                .orElse(other);
    }

    <T> T oneOf(List<T> choices, List<String> keys) {
        int index = keys.indexOf(text());
        if (index < 0) {
            throw unfit("one of " + String.join(", ", keys));
        }
        return choices.get(index);
    }

    private JsonParseException unfit(String expected) {
        return damage(path, isAbsent() ? "is missing" : "must be " + expected);
    }
}
