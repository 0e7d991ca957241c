package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.search.Foresighted;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The key-value store. */
public final class KeyValueStores {
    /** Stands for every text that no {@code get} of the history could return, whatever is appended to it. */
    private static final Object UNSEEN = new Object();

    private KeyValueStores() {}

    public static Model<?> model() {
        return new Rules<>("kv", Table.EMPTY)
                .keyedBy(call -> call.get(0))
                .query("get", 1, KeyValueStores::get)
                .update("put", 2, (table, call) -> table.with(call.get(0), call.get(1)))
                .update("append", 2, KeyValueStores::append)
                .foresight((plain, operations, consistency) -> new MergingUnseen(plain, operations));
    }

    private static @Nullable Object get(Table table, Rules.Arguments call) {
        return table.contains(call.get(0)) ? table.get(call.get(0)) : "";
    }

    private static Table append(Table table, Rules.Arguments call) {
        Object old = get(table, call);
        return old == UNSEEN ? table : table.with(call.get(0), String.valueOf(old) + call.get(1));
    }

    /** Concurrent appends make a text for each of their orders. Only those that some {@code get} begins with matter. */
    private static final class MergingUnseen extends ForeseeingModel<Table> implements Foresighted.Merging {
        private final NavigableSet<String> seen = new TreeSet<>();
        private final Pieces pieces;

        MergingUnseen(Rules<Table> plain, List<Operation> operations) {
            super(plain, Table.class);
            List<@Nullable Object> written = new ArrayList<>();
            for (Operation operation : operations) {
                if (isUpdate(operation.call())) {
                    written.add(operation.call().arguments().get(1));
                } else if (operation.outcome() instanceof Outcome.Returned result
                        && result.value() instanceof String text) {
                    seen.add(text);
                }
            }
            pieces = new Pieces(written, seen);
        }

        @Override
        Step<?> step(Table table, Call call) {
            Step<Table> step = plain.apply(table, call);
            if (!isUpdate(call)) {
                return step;
            }
            Object key = plain.keyOf(call);
            Object piece = call.arguments().get(1);
            Object value = step.state().get(key);
            if (!pieces.mayLeave(piece, value)) {
                return new Step<>(Foresighted.DEAD_END, step.outcome());
            }
            return pieces.isNeverSeen(piece) || (value instanceof String text && !beginsAResult(text))
                    ? new Step<>(table.with(key, UNSEEN), step.outcome())
                    : step;
        }

        @Override
        public Call representativeOf(Call call) {
            return isUpdate(call) && pieces.isNeverSeen(call.arguments().get(1))
                    ? Call.of("put", plain.keyOf(call), UNSEEN)
                    : call;
        }

        private boolean beginsAResult(String text) {
            String longer = seen.ceiling(text);
            return longer != null && longer.startsWith(text);
        }

        private static boolean isUpdate(Call call) {
            return !call.name().equals("get");
        }
    }
}
