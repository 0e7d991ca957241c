package dev.snag.check.internal.model;

import dev.snag.check.Model;
import dev.snag.check.Outcome;
import java.util.Objects;

/** The set and the map. */
public final class Tables {
    private Tables() {}

    public static Model<?> set() {
        return sized("set")
                .query("read", 0, (table, none) -> table.toMap().keySet())
                .keyedBy(call -> call.get(0))
                .query("contains", 1, (table, call) -> table.contains(call.get(0)))
                .attempt(
                        "add",
                        1,
                        (table, call) -> !table.contains(call.get(0)),
                        (table, call) -> table.with(call.get(0), true))
                .attempt("remove", 1, (table, call) -> table.contains(call.get(0)), Tables::remove);
    }

    public static Model<?> map() {
        return sized("map")
                .keyedBy(call -> call.get(0))
                .query("get", 1, (table, call) -> table.get(call.get(0)))
                .query("containsKey", 1, (table, call) -> table.contains(call.get(0)))
                .rule("put", 2, returningOld(Tables::put), outcome -> false)
                .rule(
                        "putIfAbsent",
                        2,
                        returningOld((table, call) -> table.get(call.get(0)) == null ? put(table, call) : table),
                        outcome -> outcome instanceof Outcome.Returned old && old.value() != null)
                .rule(
                        "replace",
                        2,
                        returningOld((table, call) -> table.contains(call.get(0)) ? put(table, call) : table),
                        outcome -> false)
                .rule("remove", 1, returningOld(Tables::remove), outcome -> false)
                .attempt("replace", 3, Tables::holdsExpected, (table, call) -> table.with(call.get(0), call.get(2)))
                .attempt("remove", 2, Tables::holdsExpected, Tables::remove);
    }

    private static Rules<Table> sized(String name) {
        return new Rules<>(name, Table.EMPTY)
                .query("size", 0, (table, none) -> table.size())
                .query("isEmpty", 0, (table, none) -> table.size() == 0);
    }

    private static Rules.Formula<Table, Model.Step<Table>> returningOld(Rules.Formula<Table, Table> next) {
        return (table, call) -> Rules.step(next.of(table, call), table.get(call.get(0)));
    }

    private static Table put(Table table, Rules.Arguments call) {
        return table.with(call.get(0), call.get(1));
    }

    private static Table remove(Table table, Rules.Arguments call) {
        return table.without(call.get(0));
    }

    private static boolean holdsExpected(Table table, Rules.Arguments call) {
        return table.contains(call.get(0)) && Objects.equals(table.get(call.get(0)), call.get(1));
    }
}
