package dev.snag.runtime;

import java.util.ArrayList;
import java.util.List;

/** Carries what hooks found to the agent's own thread, which polls. Senders bound their own output. */
public final class Outbox<T> {
    private ArrayList<T> items = new ArrayList<>();

    public synchronized void post(T item) {
        items.add(item);
    }

    public synchronized List<T> drain() {
        List<T> drained = items;
        items = new ArrayList<>();
        return drained;
    }
}
