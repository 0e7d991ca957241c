package cinema;

import java.util.HashMap;
import java.util.Map;

/** Every call first passes a lock, which orders two callers by chance. */
public final class Labels {
    private static final Map<Integer, String> CACHE = new HashMap<>();

    private Labels() {}

    public static String of(int seat) {
        Journal.note();
        String label = cached(seat);
        Journal.note();
        return label;
    }

    private static String cached(int seat) {
        return CACHE.computeIfAbsent(seat, number -> "seat " + number);
    }

    private static final class Journal {
        static synchronized void note() {}
    }
}
