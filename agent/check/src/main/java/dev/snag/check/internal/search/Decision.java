package dev.snag.check.internal.search;

import dev.snag.check.Operation;
import java.util.List;

/** The end of a search. */
public sealed interface Decision {
    /** There is an order. */
    record Ordered(List<Operation> order) implements Decision {}

    /** These operations, which are all those of one key or all there are, have none. */
    record Refuted(List<Operation> part) implements Decision {}

    /** A limit came first. */
    record GaveUp(String reason) implements Decision {}
}
