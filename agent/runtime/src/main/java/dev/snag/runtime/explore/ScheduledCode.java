package dev.snag.runtime.explore;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.thread.ThreadState;

/** Which classes have switch points, and which others may stand between them and the application. */
public final class ScheduledCode {
    private static final String[] SCHEDULED = {"java.util.concurrent.", "java.util.Timer", "java.io.Piped"};

    /** A call to one of these is one step, up to the point where it parks. Their insides are no switch points. */
    private static final String[] ATOMIC = {
        "java.util.concurrent.locks.", "java.util.concurrent.CountDownLatch", "java.util.concurrent.Semaphore"
    };

    private static final String[] PASSED_THROUGH = {
        "java.lang.AbstractStringBuilder",
        "java.lang.Iterable",
        "java.lang.Math",
        "java.lang.ScopedValue",
        "java.lang.StringBuilder",
        "java.lang.System$",
        "java.lang.ThreadBuilders",
        "java.lang.invoke.VarHandle",
        "java.security.AccessController",
        "jdk.internal.misc.ScopedMemoryAccess",
        "jdk.internal.misc.ThreadFlock",
        "jdk.internal.misc.VirtualThreads",
        "jdk.internal.vm.ScopedValueContainer",
        "jdk.internal.vm.SharedThreadContainer",
        "sun.misc.Unsafe"
    };

    private ScheduledCode() {}

    public static boolean covers(WovenClass type) {
        return covers(type.name, type.role);
    }

    public static boolean covers(String className, Role role) {
        return role.isVisible() || (!role.isHousekeeping() && startsWithAny(className, SCHEDULED));
    }

    public static boolean isAtomic(String className) {
        return startsWithAny(className, ATOMIC);
    }

    /** Another thread that needed a class which this one is initialising, or a lock with no hooks, would really block. */
    static boolean mayPreempt(ThreadState thread) {
        return holdsOnlyKnownLocks(thread) && !thread.activity.isInitializing();
    }

    static boolean holdsOnlyKnownLocks(ThreadState thread) {
        for (int i = 0; i < thread.locks.size(); i++) {
            WovenClass taker = thread.locks.takenIn(i);
            if (taker != null && !covers(taker)) {
                return false;
            }
        }
        return true;
    }

    /** Whether what this JDK class calls is done for its own caller. */
    static boolean passesThrough(String className, Role role) {
        return covers(className, role)
                || (role == Role.PRIVATE && className.startsWith("java.util."))
                || className.equals("java.lang.Object")
                || className.equals("java.lang.Thread")
                || startsWithAny(className, PASSED_THROUGH);
    }

    static boolean startsWithAny(String className, String[] prefixes) {
        for (String prefix : prefixes) {
            if (className.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
