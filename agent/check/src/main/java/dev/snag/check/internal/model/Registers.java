package dev.snag.check.internal.model;

import dev.snag.check.Model;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Registers: one with no key, and one for each key that a call names first. */
public final class Registers {
    private static final Object NO_KEY = new Object();

    private Registers() {}

    public static Model<?> plain() {
        return model("register", false);
    }

    public static Model<?> withCas() {
        return model("cas-register", true);
    }

    private static Model<?> model(String name, boolean hasCas) {
        Rules<Table> rules = new Rules<>(name, Table.EMPTY);
        add(rules, 0, arguments -> NO_KEY, hasCas);
        add(rules, 1, arguments -> arguments.get(0), hasCas);
        return rules.foresight((plain, operations, consistency) -> AwaitedReads.of(plain, operations));
    }

    /** The operations' own arguments start at {@code first}. */
    private static void add(
            Rules<Table> rules, int first, Function<Rules.Arguments, @Nullable Object> key, boolean hasCas) {
        rules.keyedBy(key)
                .query("read get", first, (table, arguments) -> table.get(key.apply(arguments)))
                .update(
                        "write set",
                        first + 1,
                        (table, arguments) -> table.with(key.apply(arguments), arguments.get(first)));
        if (hasCas) {
            rules.attempt(
                    "cas compareAndSet",
                    first + 2,
                    (table, arguments) -> Objects.equals(table.get(key.apply(arguments)), arguments.get(first)),
                    (table, arguments) -> table.with(key.apply(arguments), arguments.get(first + 1)));
        }
    }
}
