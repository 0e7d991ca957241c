package dev.snag.core.coroutine;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.util.InstanceFields;
import dev.snag.runtime.util.WeakIdentityTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a chain of continuations, which is a coroutine's stack: whose it is, its frames and its jobs. */
final class Continuations {
    /** A chain that is longer than this leaves a mark, so that deep recursion does not walk all of it at each step. */
    private static final int SHORT_CHAIN = 32;

    private static final WeakIdentityTable<Coroutine> OWNERS = new WeakIdentityTable<>();
    private static final Coroutine SYNCHRONOUS = new Coroutine(null);

    private Continuations() {}

    /** Null for a chain that runs as a part of whoever resumes it. */
    static @Nullable Coroutine ownerOf(Object continuation) {
        Coroutine owner = null;
        Object inner = continuation;
        Object link = continuation;
        int depth = 0;
        while (owner == null) {
            Shape shape = Shape.of(link);
            Object caller = shape.callerOf(link);
            if (caller == null) {
                // A root that is no job may be shared by many coroutines.
                owner = shape.isSynchronous ? SYNCHRONOUS : rootedAt(shape.isJob ? link : inner);
            } else {
                owner = ++depth > SHORT_CHAIN ? OWNERS.get(link) : null;
                inner = link;
                link = caller;
            }
        }
        if (depth > SHORT_CHAIN) {
            OWNERS.putIfAbsent(continuation, owner);
        }
        return owner == SYNCHRONOUS ? null : owner;
    }

    /** The job that a wait at this continuation would be cancelled through. */
    static @Nullable Object innermostJob(Object continuation) {
        Object link = continuation;
        while (link != null && !Shape.of(link).isJob) {
            link = Shape.of(link).callerOf(link);
        }
        return link;
    }

    /** Whether the coroutine itself has set a time-out around this continuation. */
    static boolean isUnderOwnTimeout(Object continuation) {
        Object link = continuation;
        while (link != null && !Shape.of(link).isTimeout) {
            link = Shape.of(link).callerOf(link);
        }
        return link != null;
    }

    /** The frames from {@code site}, if that is known, down. A function whose only suspension is its last call has no frame. */
    static Trace stackOf(Object continuation, LockSite site) {
        List<StackTraceElement> frames = new ArrayList<>(Trace.of(site).frames());
        Object link = continuation;
        for (;
                link != null && frames.size() < Stacks.MAX_FRAMES;
                link = Shape.of(link).callerOf(link)) {
            StackTraceElement frame = Shape.of(link).isFrame ? DebugMetadata.frameOf(link) : null;
            if (frame != null && !(link == continuation && isIn(site, frame))) {
                frames.add(frame);
            }
        }
        return new Trace(List.copyOf(frames), link == null);
    }

    /** The {@code CoroutineName} of a job, if it has one. */
    static @Nullable String nameOf(Object job) {
        Object context = InstanceFields.reference(job, "context");
        while (context != null) {
            boolean combined = context.getClass().getName().equals("kotlin.coroutines.CombinedContext");
            Object element = combined ? InstanceFields.reference(context, "element") : context;
            if (element != null && element.getClass().getName().equals("kotlinx.coroutines.CoroutineName")) {
                return (String) InstanceFields.reference(element, "name");
            }
            context = combined ? InstanceFields.reference(context, "left") : null;
        }
        return null;
    }

    private static boolean isIn(LockSite site, StackTraceElement frame) {
        return frame.getClassName().equals(site.owner.name)
                && frame.getMethodName().equals(site.method);
    }

    private static Coroutine rootedAt(Object root) {
        Coroutine known = OWNERS.get(root);
        return known != null ? known : OWNERS.putIfAbsent(root, new Coroutine(Shape.of(root).isJob ? root : null));
    }
}
