package dev.snag.check.internal.timeline;

import dev.snag.check.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** An invocation or a response. */
public record Event(Operation operation, boolean isResponse) {
    /** The events of these operations in order. At equal times invocations come first, so that ties overlap. */
    public static List<Event> of(List<Operation> operations) {
        List<Event> events = new ArrayList<>();
        for (Operation operation : operations) {
            events.add(new Event(operation, false));
            if (!operation.isPending()) {
                events.add(new Event(operation, true));
            }
        }
        events.sort(Comparator.comparingLong(Event::time).thenComparing(Event::isResponse));
        return events;
    }

    private long time() {
        return isResponse ? operation.returned() : operation.invoked();
    }
}
