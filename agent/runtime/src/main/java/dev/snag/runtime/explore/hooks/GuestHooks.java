package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.explore.Outside;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;

/** Around each method of the project's. An older thread, such as a server's, joins an open execution while it runs one. */
public final class GuestHooks {
    private GuestHooks() {}

    public static void entering(ThreadState thread) {
        Outside outside = Outside.present;
        if (thread.muted) {
            return;
        }
        if (thread.controlled instanceof ScheduledThread scheduled) {
            scheduled.guestDepth += scheduled.guestDepth > 0 ? 1 : 0;
        } else if (outside == null) {
            if (!Outside.hasKnocked) {
                Outside.hasKnocked = true;
            }
        } else if (!thread.activity.isInitializing()) {
            Muting.set(thread, true);
            ScheduledThread guest = outside.arrive(thread);
            Muting.set(thread, false);
            if (guest != null) {
                guest.begin();
            }
        }
    }

    public static void leaving(ThreadState thread) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled != null && scheduled.guestDepth > 1) {
            scheduled.guestDepth--;
        } else if (scheduled != null && scheduled.guestDepth == 1) {
            scheduled.leave();
        }
    }
}
