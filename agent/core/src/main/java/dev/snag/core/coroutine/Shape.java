package dev.snag.core.coroutine;

import dev.snag.runtime.Vm;
import org.jspecify.annotations.Nullable;

/** What a class is to Kotlin's libraries, and where its objects keep the fields that are read. An absent field reads as null. */
final class Shape {
    private static final String KOTLINX = "kotlinx.coroutines.";

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return new Shape(type);
        }
    };

    /** One call of a suspending function. */
    final boolean isFrame;

    final boolean isJob;

    /** A job that its caller waits for, such as that of {@code coroutineScope} or {@code withContext}. */
    final boolean isScope;

    final boolean isTimeout;
    final boolean isBlocking;

    /** The root of a sequence or a deep recursion, which runs as a plain call of whoever drives it. */
    final boolean isSynchronous;

    private final long caller;
    private final long state;
    private final long parentHandle;
    private final long job;
    private final long rootCause;
    private final long isCompleting;

    private Shape(Class<?> type) {
        isFrame = inherits(type, "kotlin.coroutines.jvm.internal.BaseContinuationImpl");
        isJob = inherits(type, KOTLINX + "JobSupport");
        isScope = inherits(type, KOTLINX + "internal.ScopeCoroutine");
        isTimeout = inherits(type, KOTLINX + "TimeoutCoroutine");
        isBlocking = inherits(type, KOTLINX + "BlockingCoroutine");
        isSynchronous = inherits(type, "kotlin.sequences.SequenceScope") || inherits(type, "kotlin.DeepRecursiveScope");
        boolean isDebugProbe = inherits(type, KOTLINX + "debug.internal.DebugProbesImpl$CoroutineOwner");
        // A flow's collector is a frame that keeps its present caller in a field of its own.
        caller = isFrame
                ? offsetOf(type, "completion_", "completion")
                : offsetOf(type, isDebugProbe ? "delegate" : "uCont");
        state = isJob ? offsetOfAtomic(type, "_state") : Vm.NO_FIELD;
        parentHandle = offsetOfAtomic(type, "_parentHandle");
        job = offsetOf(type, "job");
        rootCause = offsetOfAtomic(type, "_rootCause");
        isCompleting = offsetOfAtomic(type, "_isCompleting");
    }

    static Shape of(Object object) {
        return SHAPES.get(object.getClass());
    }

    /** The continuation that goes on when this one has ended, within one coroutine. */
    @Nullable
    Object callerOf(Object continuation) {
        return read(continuation, caller);
    }

    static @Nullable Object parentOf(Object job) {
        Object handle = read(job, of(job).parentHandle);
        return handle == null ? null : read(handle, of(handle).job);
    }

    static boolean isCancelled(Object job) {
        Object state = read(job, of(job).state);
        return state != null && read(state, of(state).rootCause) != null;
    }

    /** Whether its own code has ended, and it only waits for its children. */
    static boolean awaitsChildren(Object job) {
        Object state = read(job, of(job).state);
        long offset = state == null ? Vm.NO_FIELD : of(state).isCompleting;
        return state != null && offset != Vm.NO_FIELD && Vm.intAt(state, offset) != 0;
    }

    static boolean isSuspension(@Nullable Object result) {
        return result != null && result.getClass().getName().equals("kotlin.coroutines.intrinsics.CoroutineSingletons");
    }

    static boolean isFailure(@Nullable Object result) {
        return result != null && result.getClass().getName().equals("kotlin.Result$Failure");
    }

    private static @Nullable Object read(Object holder, long offset) {
        return offset == Vm.NO_FIELD ? null : Vm.referenceAt(holder, offset);
    }

    private static long offsetOfAtomic(Class<?> type, String name) {
        return offsetOf(type, name, name + "$volatile");
    }

    /** Only Kotlin's own classes count, since a subclass may have a field of the same name and another type. */
    private static long offsetOf(Class<?> type, String... names) {
        for (Class<?> each = type; each != null; each = each.getSuperclass()) {
            boolean isKotlins =
                    each.getName().startsWith(KOTLINX) || each.getName().startsWith("kotlin.coroutines.");
            for (int i = 0; isKotlins && i < names.length; i++) {
                long offset = Vm.offsetOf(each, names[i]);
                if (offset != Vm.NO_FIELD) {
                    return offset;
                }
            }
        }
        return Vm.NO_FIELD;
    }

    private static boolean inherits(@Nullable Class<?> type, String name) {
        return type != null && (type.getName().equals(name) || inherits(type.getSuperclass(), name));
    }
}
