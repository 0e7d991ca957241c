package dev.snag.runtime.explore;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;
import org.jspecify.annotations.Nullable;

/** An instruction that may be a switch point. */
public class StepSite extends Site {
    /** The same for all sites of one method, in any JVM. */
    public final int key;

    public StepSite(WovenClass owner, String method, int line) {
        super(owner, method, line);
        this.key = keyOf(owner.name + "." + method);
    }

    /** Of a field or method, by its qualified name. */
    public static int keyOf(String member) {
        return member.hashCode();
    }

    protected String action() {
        return "";
    }

    /** The thread, unless this site is not its business. {@code object} is what the instruction works on. */
    public final @Nullable ScheduledThread scheduledFor(Object object, ThreadState thread) {
        return owner.role == Role.APPLICATION ? ScheduledThread.running(thread) : ScheduledThread.using(object, thread);
    }
}
