package dev.snag.runtime.race;

import dev.snag.runtime.clock.Ancestry;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import org.jspecify.annotations.Nullable;

/**
 * Carries an {@link Ancestry} with a task or a future. Past the first tasks of a test, and once code rests, nothing is carried. Whoever
 * receives a task then takes all that it has seen for its ancestry, which can only make a state of sharing too low.
 */
public final class TaskAncestry {
    private static final int MAX_PER_TEST = 20_000;
    private static final WeakIdentityTable<Ancestry[]> CARRIED = new WeakIdentityTable<>();

    /** Lost updates do no harm. */
    private static int passed;

    private static int countedSince;

    private TaskAncestry() {}

    public static void passOn(Object carrier, ThreadState thread) {
        if (isCarrying()) {
            passed++;
            Ancestry own = thread.bequeath();
            Ancestry[] carried = CARRIED.putIfAbsent(carrier, new Ancestry[] {Ancestry.NONE});
            synchronized (carried) {
                carried[0] = carried[0].with(own);
            }
        }
    }

    /** The carried value is read plainly, carried by the hand-off of the task itself. */
    public static void receive(@Nullable Object carrier, ThreadState thread) {
        if (!isCarrying()) {
            thread.inheritAllSeen();
        } else if (carrier != null) {
            Ancestry[] carried = CARRIED.get(carrier);
            if (carried != null) {
                thread.inherit(carried[0]);
            }
        }
    }

    private static boolean isCarrying() {
        if (countedSince != Rest.freshStarts()) {
            countedSince = Rest.freshStarts();
            passed = 0;
        }
        return passed < MAX_PER_TEST && !Rest.hasBegun();
    }
}
