package theatre;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Who has which seat. */
public final class Seats {
    private final Map<Integer, String> guests = new ConcurrentHashMap<>();

    /** Another thread may take the seat between the check and the act. */
    public boolean book(int seat, String guest) {
        if (guests.containsKey(seat)) {
            return false;
        }
        guests.put(seat, guest);
        return true;
    }

    public boolean cancel(int seat) {
        return guests.remove(seat) != null;
    }
}
