package dev.snag.runtime.stack;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.thread.ThreadState;

/**
 * Whose one JDK map, atomic or lock is. The JDK may be the first to touch the application's, as when it fills
 * {@code Properties} from a file, so the verdict "housekeeping" is reviewed when a call comes from somewhere new. Lost
 * updates only cost another review.
 */
public final class Keeper {
    /** A review walks the stack. */
    private static final int MAX_REVIEWS = 8;

    private Role role;
    private int reviews;
    private long reviewedIn;

    public Keeper(Object object, ThreadState thread) {
        role = Ownership.of(object, thread);
        reviewedIn = thread.context;
    }

    /** While the thread is calling one of the object's methods. */
    public Role role(ThreadState thread) {
        if (role.isHousekeeping() && reviews < MAX_REVIEWS && thread.context != reviewedIn) {
            reviews++;
            reviewedIn = thread.context;
            if (Ownership.isCalledByApplication(thread)) {
                role = Role.APPLICATION;
            }
        }
        return role;
    }
}
