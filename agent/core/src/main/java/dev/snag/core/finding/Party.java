package dev.snag.core.finding;

import dev.snag.runtime.code.Trace;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A thread that might have ended a wait.
 *
 * @param exception the class of what ended it or its task, if anything did
 * @param trace that exception's stack, or else the thread's own, if it has one
 * @param holds what the waiters need from it
 */
public record Party(
        Actor thread, Role role, Fate fate, @Nullable String exception, Stack trace, List<Claim> holds) {
    /** Why a thread is a party to a wait. */
    public enum Role {
        HOLDER("which holds it", "which hold it"),
        STARTED("which was started after that was made", "which were started after that was made"),
        WORKER("which runs its tasks", "which run its tasks"),
        SIGNALLER("which has signalled it before", "which have signalled it before"),
        ARRIVER("which has arrived there before", "which have arrived there before"),
        DRAINER("which has drained it before", "which have drained it before"),
        FILLER("which has filled it before", "which have filled it before"),
        PROVIDER("which was to provide it", "which were to provide it"),
        OTHER("", "");

        private final String one;
        private final String many;

        Role(String one, String many) {
            this.one = one;
            this.many = many;
        }

        public String describe(boolean several) {
            return several ? many : one;
        }
    }

    /** What has become of a party. */
    public enum Fate {
        DIED("died of %s", "died of %s"),
        TASK_FAILED("had a task fail with %s", "had tasks fail with %s"),
        ENDED("has ended", "have ended"),
        IDLE("is idle", "are idle"),
        WAITING("is waiting too", "are waiting too"),
        SLEEPING("is in a timed wait", "are in timed waits"),
        RUNNING("is running", "are running"),
        STOPPED("is stopped by the schedule", "are stopped by the schedule");

        private final String one;
        private final String many;

        Fate(String one, String many) {
            this.one = one;
            this.many = many;
        }

        public String describe(boolean several, String exception) {
            return (several ? many : one).replace("%s", exception);
        }
    }

    public Party(Actor thread, Role role, Fate fate, @Nullable String exception, Trace trace, List<Claim> holds) {
        this(thread, role, fate, exception, Stack.of(trace), holds);
    }

    /** Such as "died of java.lang.IllegalStateException". */
    public String outcome() {
        return fate.describe(false, exception == null ? "" : exception);
    }
}
