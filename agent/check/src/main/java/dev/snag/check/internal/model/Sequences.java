package dev.snag.check.internal.model;

import dev.snag.check.Model;
import dev.snag.check.Outcome;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The queue and the stack. */
public final class Sequences {
    private static final Outcome EMPTY = Outcome.threw(NoSuchElementException.class);

    private Sequences() {}

    public static Model<?> queue() {
        Rules.Formula<Chain, Model.Step<Chain>> take =
                (chain, none) -> Rules.step(chain.withoutOldest(), chain.oldest());
        return sized("queue")
                .update("enqueue", 1, Sequences::insert)
                .attempt("offer add", 1, (chain, call) -> true, Sequences::insert)
                .rule("dequeue poll", 0, take, Outcome.returned(null)::equals)
                .rule("remove", 0, throwingIfEmpty(take), EMPTY::equals)
                .query("peek", 0, (chain, none) -> chain.oldest())
                .rule(
                        "element",
                        0,
                        throwingIfEmpty((chain, none) -> Rules.step(chain, chain.oldest())),
                        outcome -> true)
                .query("toList", 0, (chain, none) -> oldestFirst(chain))
                .foresight((plain, operations, consistency) -> RemovalOrder.of(plain, operations, consistency, true));
    }

    public static Model<?> stack() {
        return sized("stack")
                .update("push", 1, Sequences::insert)
                .rule(
                        "pop poll",
                        0,
                        (chain, none) -> Rules.step(chain.withoutNewest(), chain.newest()),
                        Outcome.returned(null)::equals)
                .query("peek", 0, (chain, none) -> chain.newest())
                .query("toList", 0, (chain, none) -> chain.newestFirst(chain.size()))
                .foresight((plain, operations, consistency) -> RemovalOrder.of(plain, operations, consistency, false));
    }

    private static Rules<Chain> sized(String name) {
        return new Rules<>(name, Chain.EMPTY)
                .query("size", 0, (chain, none) -> chain.size())
                .query("isEmpty", 0, (chain, none) -> chain.size() == 0);
    }

    /** Null is what an empty one returns, so it cannot be an element. */
    private static Chain insert(Chain chain, Rules.Arguments call) {
        Object element = call.get(0);
        if (element == null) {
            throw new IllegalArgumentException("the queue and stack models hold no null elements");
        }
        return chain.with(element);
    }

    private static Rules.Formula<Chain, Model.Step<Chain>> throwingIfEmpty(
            Rules.Formula<Chain, Model.Step<Chain>> otherwise) {
        return (chain, none) -> chain.size() == 0 ? new Model.Step<>(chain, EMPTY) : otherwise.of(chain, none);
    }

    private static List<@Nullable Object> oldestFirst(Chain chain) {
        List<@Nullable Object> elements = chain.newestFirst(chain.size());
        Collections.reverse(elements);
        return elements;
    }
}
