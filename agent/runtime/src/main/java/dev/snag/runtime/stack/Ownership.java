package dev.snag.runtime.stack;

import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.Set;

/**
 * Tells whose a JDK map, atomic or lock is, by who uses it first. The JDK's caches are made of the same classes as the
 * application's hand-offs, and must order nothing.
 *
 * <p>A stack walk is slow, so a call context that has only ever made the application's objects of some class is
 * trusted after a while. The opposite verdict is never reused, since a wrong one would raise false alarms.
 */
public final class Ownership extends FrameVisitor {
    private static final StackWalker WALKER = StackWalker.getInstance(
            Set.of(StackWalker.Option.RETAIN_CLASS_REFERENCE, StackWalker.Option.SHOW_HIDDEN_FRAMES), 12);

    /** Frames that pass a call on for whoever called them. */
    private static final String[] CONDUITS = {
        "java.util.concurrent.atomic.",
        "java.util.concurrent.locks.",
        "java.util.concurrent.ConcurrentHashMap",
        "java.util.concurrent.ConcurrentMap",
        "java.util.concurrent.CopyOnWriteArray",
        "java.util.Abstract",
        "java.util.Collections",
        "java.util.Hashtable",
        "java.util.Map",
        "java.util.Properties",
        "java.util.Stack",
        "java.util.Vector",
        "java.lang.invoke.VarHandle",
        "java.lang.invoke.LambdaForm$",
        "java.lang.invoke.DirectMethodHandle$Holder",
        "java.lang.invoke.DelegatingMethodHandle$Holder",
        "java.lang.invoke.Invokers$Holder",
        "java.lang.invoke.MethodHandleImpl",
        "java.lang.LazyConstant",
        "java.lang.StableValue",
        "java.util.ImmutableCollections$Stable",
        "jdk.internal.lang.LazyConstant",
        "jdk.internal.lang.stable.",
        "jdk.internal.reflect.",
    };

    /** What the JDK calls on any object that it is given, the application's too. */
    private static final Set<String> UNIVERSAL =
            Set.of("toString", "hashCode", "equals", "iterator", "forEach", "invokeWithArguments");

    private static final int WALKS_BEFORE_TRUST = 15;

    /** Each entry is a hash of context and class above a count of walks. Lost updates only cost more walks. */
    private static final long[] TRUST = new long[1 << 12];

    private Role role = Role.APPLICATION;
    private String entryMethod = "";
    private boolean foundApplication;

    private Ownership() {}

    /** The role of the code that is calling a method of {@code object} on this thread. */
    public static Role of(Object object, ThreadState thread) {
        long key = Hashes.mix(thread.context, object.getClass().getName().hashCode()) & ~WALKS_BEFORE_TRUST;
        int index = (int) (key >>> 32) & (TRUST.length - 1);
        long walks = TRUST[index] ^ key;
        if (walks == WALKS_BEFORE_TRUST) {
            return Role.APPLICATION;
        }
        Ownership ownership = new Ownership();
        ownership.walk(WALKER, thread);
        if (ownership.role.orders()) {
            TRUST[index] = key | (walks >= 0 && walks < WALKS_BEFORE_TRUST ? walks + 1 : 1);
        } else if (walks > 0 && walks < WALKS_BEFORE_TRUST) {
            // One call may use both kinds, as loading a class through a new loader does.
            TRUST[index] = key;
        }
        return ownership.role;
    }

    /** Stricter than {@link #of}: there must be a frame of the application's to show for it. */
    static boolean isCalledByApplication(ThreadState thread) {
        Ownership ownership = new Ownership();
        ownership.walk(WALKER, thread);
        return ownership.foundApplication;
    }

    @Override
    protected boolean visit(StackWalker.StackFrame frame) {
        Class<?> type = frame.getDeclaringClass();
        if (type.getName().startsWith("java.lang.reflect.") && !entryMethod.isEmpty()) {
            // The JDK does not reach its own caches by reflection: this is a framework's doing, or deserialization.
            return false;
        }
        for (String conduit : CONDUITS) {
            if (type.getName().startsWith(conduit)) {
                entryMethod = frame.getMethodName();
                return true;
            }
        }
        if (!UNIVERSAL.contains(entryMethod)) {
            // System properties and a logger's list of handlers are real hand-offs.
            role = type == System.class || type.getName().equals("java.util.logging.Logger")
                    ? Role.PRIVATE
                    : JdkRoles.of(type);
            foundApplication = role == Role.APPLICATION;
        }
        return false;
    }
}
