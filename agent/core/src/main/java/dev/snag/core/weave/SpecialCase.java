package dev.snag.core.weave;

/** The JDK classes that need hooks which their role would not give them. */
enum SpecialCase {
    NONE,

    /** It gets a weaver of its own, in place of all others. */
    CONCURRENT_MAP,

    /** Every {@code VarHandle} and {@code sun.misc.Unsafe} reaches the internal {@code Unsafe} through these. */
    IMPLEMENTS_HANDLES,

    /** A pool's own fields order nothing, but its reads of a task's status are how a join sees the task end. */
    READS_TASK_STATUS,

    /** What it does to the collection inside can race with an iterator that is used without its lock. */
    SYNCHRONIZED_WRAPPER,

    /** Housekeeping, but in an object of the application's subclass its volatile fields publish the application's data. */
    EXTENDED_BY_APPLICATION,
    /** It waits on the application's behalf. */
    CALLS_NATIVE_WAIT;

    static SpecialCase of(String className, boolean followsOrdering) {
        if (className.equals("java.lang.Object")
                || (WaitWeaver.WAIT_IS_NATIVE && className.equals("java.lang.Thread"))) {
            return CALLS_NATIVE_WAIT;
        }
        if (!followsOrdering) {
            return NONE;
        }
        if (className.startsWith("java.util.concurrent.ConcurrentHashMap")) {
            return CONCURRENT_MAP;
        }
        if (className.startsWith("java.util.concurrent.ForkJoinPool")) {
            return READS_TASK_STATUS;
        }
        if (className.startsWith("java.util.Collections$Synchronized")) {
            return SYNCHRONIZED_WRAPPER;
        }
        if (className.equals("java.util.ListResourceBundle") || className.equals("java.util.logging.Handler")) {
            return EXTENDED_BY_APPLICATION;
        }
        return implementsHandles(className) ? IMPLEMENTS_HANDLES : NONE;
    }

    private static boolean implementsHandles(String className) {
        return className.equals("sun.misc.Unsafe")
                || (className.startsWith("java.lang.invoke.VarHandle")
                        && (className.contains("s$")
                                || className.startsWith("java.lang.invoke.VarHandleSegmentAs")
                                || className.startsWith("java.lang.invoke.MemoryAccessVarHandle"))
                        && !className.startsWith("java.lang.invoke.VarHandles"));
    }
}
