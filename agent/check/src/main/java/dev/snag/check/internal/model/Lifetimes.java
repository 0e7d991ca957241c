package dev.snag.check.internal.model;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Values;
import dev.snag.check.internal.search.Consistency;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When each element of a queue or stack can go in and come out, as far as a history tells without any search. */
final class Lifetimes {
    /** The times between which something takes effect. */
    record Window(long earliest, long latest) {
        static final Window ANY_TIME = new Window(Long.MIN_VALUE, Long.MAX_VALUE);

        boolean precedes(Window other) {
            return latest < other.earliest;
        }
    }

    private record Stay(Window in, Window out) {}

    private final Map<@Nullable Object, List<Window>> insertions = new HashMap<>();

    /** Those that found nothing are under null. */
    private final Map<@Nullable Object, List<Window>> removals = new HashMap<>();

    /** For an element that no removal returned: only one whose result is unknown can have taken it. */
    private final Window unclaimed;

    Lifetimes(Model<?> model, List<Operation> operations, Consistency consistency) {
        boolean realTime = consistency == Consistency.LINEARIZABLE;
        long firstBlindRemoval = realTime ? Long.MAX_VALUE : Long.MIN_VALUE;
        for (Operation each : operations) {
            Window window = realTime ? new Window(each.invoked(), each.returned()) : Window.ANY_TIME;
            Object inserted = insertedBy(each.call());
            boolean removes = !model.onlyObserves(each.call(), Outcome.unknown());
            if (inserted != null) {
                insertions
                        .computeIfAbsent(inserted, element -> new ArrayList<>())
                        .add(window);
            } else if (removes && each.outcome() instanceof Outcome.Returned result) {
                removals.computeIfAbsent(Values.canonical(result.value()), element -> new ArrayList<>())
                        .add(window);
            } else if (removes && each.outcome() instanceof Outcome.Unknown) {
                firstBlindRemoval = Math.min(firstBlindRemoval, each.invoked());
            }
        }
        unclaimed = new Window(firstBlindRemoval, Long.MAX_VALUE);
    }

    /** Null if the call is no insertion. */
    static @Nullable Object insertedBy(Call call) {
        return call.arguments().isEmpty()
                ? null
                : Values.canonical(call.arguments().get(0));
    }

    Window removalOf(@Nullable Object element) {
        List<Window> out = removals.get(element);
        return out == null
                ? unclaimed
                : insertions.getOrDefault(element, List.of()).size() == 1 ? out.get(0) : Window.ANY_TIME;
    }

    /**
     * Whether the history shows one of the usual faults outright: an element comes out more often than it went in, or
     * sooner; or a removal finds nothing, or in a queue a later element, while an element is surely there. A search
     * would have to try every order of all that went before to prove as much.
     */
    boolean contradictEachOther(boolean firstInFirstOut) {
        List<Stay> overtakers = new ArrayList<>();
        for (Map.Entry<@Nullable Object, List<Window>> removed : removals.entrySet()) {
            List<Window> in = insertions.getOrDefault(removed.getKey(), List.of());
            List<Window> out = removed.getValue();
            if (removed.getKey() == null) {
                out.forEach(window -> overtakers.add(new Stay(window, window)));
            } else if (out.size() > in.size() || (in.size() == 1 && out.get(0).precedes(in.get(0)))) {
                return true;
            } else if (firstInFirstOut && in.size() == 1) {
                overtakers.add(new Stay(in.get(0), out.get(0)));
            }
        }
        return anyOvertakes(overtakers);
    }

    /** Whether one of these begins after some element went in, and ends before that can come out. */
    private boolean anyOvertakes(List<Stay> overtakers) {
        List<Stay> stays = new ArrayList<>();
        insertions.forEach((element, in) -> in.forEach(window -> stays.add(new Stay(window, removalOf(element)))));
        stays.sort(Comparator.comparingLong(stay -> stay.in.latest));
        overtakers.sort(Comparator.comparingLong(stay -> stay.in.earliest));
        long lastOut = Long.MIN_VALUE;
        int next = 0;
        for (Stay overtaker : overtakers) {
            for (; next < stays.size() && stays.get(next).in.precedes(overtaker.in); next++) {
                lastOut = Math.max(lastOut, stays.get(next).out.earliest);
            }
            if (overtaker.out.latest < lastOut) {
                return true;
            }
        }
        return false;
    }
}
