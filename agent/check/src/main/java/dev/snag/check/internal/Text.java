package dev.snag.check.internal;

import dev.snag.check.Call;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Operations as one line of text, in which nothing can steer a terminal. */
public final class Text {
    private Text() {}

    public static String of(Operation operation) {
        if (operation.outcome() instanceof Outcome.Unknown) {
            return operation.call() + (operation.isPending() ? " pending" : "");
        }
        String arrow = operation.outcome() instanceof Outcome.Threw ? " " : " -> ";
        return operation.call() + arrow + operation.outcome();
    }

    public static String of(Call call) {
        return call.arguments().stream()
                .map(Text::ofValue)
                .collect(Collectors.joining(", ", printable(call.name()) + "(", ")"));
    }

    public static String ofValue(@Nullable Object value) {
        return printable(value instanceof String text ? '"' + text + '"' : String.valueOf(Values.canonical(value)));
    }

    /** Writes control and formatting characters, and halves of surrogate pairs, as Java escapes. */
    public static String printable(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(point -> {
            switch (Character.getType(point)) {
                case Character.CONTROL,
                        Character.FORMAT,
                        Character.SURROGATE,
                        Character.LINE_SEPARATOR,
                        Character.PARAGRAPH_SEPARATOR -> safe.append(String.format("\\u%04x", point));
                default -> safe.appendCodePoint(point);
            }
        });
        return safe.toString();
    }

    /** Leaves out the middle of a text that is too long, since values that grow differ at their ends. */
    public static String shortened(String text, int length) {
        int points = text.codePointCount(0, text.length());
        if (points <= length) {
            return text;
        }
        int head = length / 3;
        return text.substring(0, text.offsetByCodePoints(0, head)) + "..."
                + text.substring(text.offsetByCodePoints(text.length(), head + 3 - length));
    }

    public static String count(int number, String noun) {
        return number + " " + noun + (number == 1 ? "" : "s");
    }

    public static String of(Duration time) {
        return BigDecimal.valueOf(time.getSeconds())
                        .add(BigDecimal.valueOf(time.getNano(), 9))
                        .stripTrailingZeros()
                        .toPlainString()
                + " s";
    }
}
