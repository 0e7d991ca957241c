package dev.snag.check.internal.model;

import dev.snag.check.Model;
import dev.snag.check.internal.Text;
import java.util.function.ToLongFunction;

/** The counter. */
public final class Counters {
    private Counters() {}

    public static Model<?> model() {
        Rules<Long> rules = new Rules<>("counter", 0L).query("read get", 0, (count, arguments) -> count);
        add(rules, "add", "getAndAdd", "addAndGet", 1, Counters::amount);
        add(rules, "increment", "getAndIncrement", "incrementAndGet", 0, arguments -> 1);
        add(rules, "decrement", "getAndDecrement", "decrementAndGet", 0, arguments -> -1);
        return rules;
    }

    private static void add(
            Rules<Long> rules,
            String silent,
            String returnsOld,
            String returnsNew,
            int arity,
            ToLongFunction<Rules.Arguments> amount) {
        Rules.Formula<Long, Long> sum = (count, arguments) -> count + amount.applyAsLong(arguments);
        rules.update(silent, arity, sum)
                .rule(
                        returnsOld,
                        arity,
                        (count, arguments) -> Rules.step(sum.of(count, arguments), count),
                        outcome -> false)
                .rule(
                        returnsNew,
                        arity,
                        (count, arguments) -> Rules.step(sum.of(count, arguments), sum.of(count, arguments)),
                        outcome -> false);
    }

    private static long amount(Rules.Arguments arguments) {
        if (arguments.get(0) instanceof Long amount) {
            return amount;
        }
        throw new IllegalArgumentException("the counter model adds whole numbers of 64 bits, not "
                + Text.shortened(Text.ofValue(arguments.get(0)), 60));
    }
}
