package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.thread.ThreadState;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** An instruction that waits while another thread is initialising the class that it names. */
public final class ClassStep extends StepSite {
    private final String className;
    private final @Nullable String member;

    /** {@code member} is null for an allocation. */
    public ClassStep(WovenClass owner, String method, int line, String className, @Nullable String member) {
        super(owner, method, line);
        this.className = className;
        this.member = member;
    }

    /** What the thread has to wait for, or null. An initialiser is paused only if it has blocked or spins. */
    @Nullable
    Initialization pendingFor(ScheduledThread scheduled) {
        for (ScheduledThread other : scheduled.execution.threads) {
            if (other != scheduled && other.thread.activity.isInitializing()) {
                Initialization needed = needed(scheduled.thread);
                for (Object work : other.thread.activity.work()) {
                    if (work == needed) {
                        return needed;
                    }
                }
            }
        }
        return null;
    }

    /** Null for an inherited member, whose use does not initialise the class that is named. */
    private @Nullable Initialization needed(ThreadState thread) {
        thread.muted = true;
        try {
            Class<?> type = owner.resolved(className);
            WovenClass woven = WovenClass.of(type);
            boolean declares = member == null || (woven != null && woven.field(member) != null);
            for (Method method : type.getDeclaredMethods()) {
                declares |= method.getName().equals(member);
            }
            return woven != null && declares ? woven.initialization : null;
        } catch (ClassNotFoundException | LinkageError willFailAnyway) {
            return null;
        } finally {
            thread.muted = false;
        }
    }
}
