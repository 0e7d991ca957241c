package dev.snag.core.finding;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One side of a race.
 *
 * @param call the JDK method through which it was made, if any
 * @param locks null if they are not known
 */
public record Access(
        Actor thread,
        boolean write,
        @Nullable String call,
        Stack trace,
        @Nullable List<Lock> locks) {
    /**
     * A lock that was held. Two locks may have one name.
     *
     * @param foreign whether it is other people's, such as a server's, and out of the racing code's reach
     */
    public record Lock(String name, boolean shared, boolean homeMade, boolean foreign) {
        public static Lock named(String name) {
            return new Lock(name, false, false, false);
        }

        public String describe() {
            return shared ? name + " (read lock)" : name;
        }
    }

    public String operation() {
        return write ? "write" : "read";
    }

    /** Empty if they are not known. */
    public List<String> lockNames() {
        return locks == null ? List.of() : locks.stream().map(Lock::describe).toList();
    }
}
