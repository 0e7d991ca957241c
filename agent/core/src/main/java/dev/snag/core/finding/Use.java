package dev.snag.core.finding;

/** How a thread holds or wants a resource. */
public enum Use {
    EXCLUSIVE("holds %s", "wants %s"),
    READ("holds %s for reading", "wants %s for reading"),
    WRITE("holds %s for writing", "wants %s for writing"),
    QUEUE("is queued ahead of readers on %s", "wants %s"),
    REENTRY("holds %s", "must take back %s after waiting on it"),
    PERMIT("holds a permit of %s", "wants a permit of %s"),
    TERMINATION("has yet to end", "waits for %s to end"),
    RESULT("is computing %s", "waits for %s"),
    WORKER("is a worker of %s", "waits for a task that is queued on %s"),
    INITIALIZATION("is initialising %s", "waits for %s to be initialised"),
    CONNECTION("holds a connection of %s", "waits for a connection of %s"),
    CARRIER("pins a carrier of %s", "waits for a carrier of %s"),
    TURN("is next in line for %s", "wants %s"),
    COUNTDOWN("has %s", "waits for %s"),
    ARRIVAL("has %s", "waits for the other parties of %s"),
    ROOM("has %s", "waits for room in %s"),
    MESSAGE("has %s", "waits for an element of %s"),
    SIGNAL("has %s", "waits for a signal on %s");

    private final String holding;
    private final String wanting;

    Use(String holding, String wanting) {
        this.holding = holding;
        this.wanting = wanting;
    }

    public static Use ofLock(boolean hasModes, boolean shared) {
        return shared ? READ : hasModes ? WRITE : EXCLUSIVE;
    }

    public String holding(String resource) {
        return holding.replace("%s", resource);
    }

    public String wanting(String resource) {
        return wanting.replace("%s", resource);
    }

    /** What follows "waits for". */
    public String awaited(String resource) {
        return wanting.replaceFirst("^(wants|waits for|must take back) ", "").replace("%s", resource);
    }
}
