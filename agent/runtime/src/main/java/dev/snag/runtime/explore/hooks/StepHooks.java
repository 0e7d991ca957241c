package dev.snag.runtime.explore.hooks;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.AtomicUpdate;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.Memory;
import dev.snag.runtime.explore.Resource;
import dev.snag.runtime.explore.ScheduledCode;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Switch points at accesses to memory. All come before the instruction, and before the race detector's hooks. */
public final class StepHooks {
    /** An access through {@code Unsafe} that writes only if the value differs: a failed compare-and-set is a read. */
    public static final int UPDATES_INT = 4;

    public static final int UPDATES_LONG = 5;
    public static final int UPDATES_REFERENCE = 6;
    public static final int UPDATES_BYTE = 7;

    private StepHooks() {}

    public static void field(@Nullable Object holder, ThreadState thread, long context, int number) {
        if (holder != null && ScheduledThread.running(thread) != null) {
            FieldStep site = (FieldStep) Sites.get(number);
            access(holder, site.link(holder, thread), site, thread, context);
        }
    }

    public static void staticField(ThreadState thread, long context, int number) {
        if (ScheduledThread.running(thread) != null) {
            FieldStep site = (FieldStep) Sites.get(number);
            FieldStep.Link link = site.link(null, thread);
            Class<?> holder = link.statics() == null ? null : link.statics().get();
            if (holder != null) {
                access(holder, link, site, thread, context);
            }
        }
    }

    /** An array element, or a call on a thread-unsafe JDK object. All that race count as one location. */
    public static void element(ThreadState thread, long context, int number) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled != null && !scheduled.execution.rules.racy().isEmpty()) {
            StepSite site = (StepSite) Sites.get(number);
            if (scheduled.execution.rules.racy().contains(site.key)) {
                scheduled.step(site, context);
                scheduled.touch(scheduled.execution, Memory.RACY, Footprint.WRITES);
            }
        }
    }

    /** {@code how} is one of {@link Footprint}'s or of this class's. After an update, {@link #updated} follows. */
    public static void unsafe(
            @Nullable Object holder, long offset, int how, ThreadState thread, long context, int number) {
        StepSite site = (StepSite) Sites.get(number);
        // Outside the heap, the offset is an address.
        Object object = holder != null ? holder : StepHooks.class;
        ScheduledThread scheduled = site.scheduledFor(object, thread);
        if (scheduled == null) {
            return;
        }
        if (ScheduledCode.isAtomic(site.owner.name)) {
            scheduled.work(1);
        } else {
            scheduled.stepTo(object, offset, how != Footprint.READS, site, context);
        }
        boolean updates = how >= UPDATES_INT;
        scheduled.touch(object, offset, !updates ? how : holder == null ? Footprint.WRITES : Footprint.READS);
        scheduled.update =
                updates && holder != null ? new AtomicUpdate(holder, offset, how, peek(holder, offset, how)) : null;
    }

    public static void updated(ThreadState thread) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        AtomicUpdate update = scheduled == null ? null : scheduled.update;
        if (scheduled != null && update != null) {
            scheduled.update = null;
            Object after = peek(update.holder(), update.offset(), update.how());
            if (update.how() == UPDATES_REFERENCE
                    ? after != update.before()
                    : !Objects.equals(after, update.before())) {
                scheduled.touch(update.holder(), update.offset(), Footprint.WRITES);
            }
        }
    }

    /** At the start of a method of one of the {@linkplain ScheduledCode#isAtomic atomic} classes. */
    public static void synchroniser(Object synchroniser) {
        ThreadState thread = Threads.current();
        ScheduledThread scheduled = ScheduledThread.using(synchroniser, thread);
        if (scheduled != null) {
            scheduled.stepTo(synchroniser, Resource.MONITOR, true, null, thread.context);
        }
    }

    /** Before a call that needs a switch point, and has its footprint recorded inside. */
    public static void step(ThreadState thread, long context, int number) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled != null) {
            scheduled.step((StepSite) Sites.get(number), context);
        }
    }

    /** Before a backward jump in the application. */
    public static void loop(ThreadState thread) {
        ScheduledThread scheduled = ScheduledThread.running(thread);
        if (scheduled != null) {
            scheduled.work(1);
        }
    }

    private static void access(Object holder, FieldStep.Link link, FieldStep site, ThreadState thread, long context) {
        ScheduledThread scheduled = link.kind() == FieldStep.Kind.NOTHING ? null : site.scheduledFor(holder, thread);
        if (scheduled == null) {
            return;
        }
        if (link.kind() == FieldStep.Kind.SWITCH_POINT_IF_RACY
                && !scheduled.execution.rules.racy().contains(link.key())) {
            scheduled.glance(holder, link.offset(), site.how);
            return;
        }
        if (link.kind() == FieldStep.Kind.FOOTPRINT) {
            scheduled.work(1);
        } else {
            scheduled.stepTo(holder, link.offset(), site.how == Footprint.WRITES, site, context + site.line);
        }
        scheduled.touch(holder, link.offset(), site.how);
    }

    private static @Nullable Object peek(Object holder, long offset, int how) {
        return switch (how) {
            case UPDATES_INT -> Integer.valueOf(UNSAFE.getInt(holder, offset));
            case UPDATES_LONG -> Long.valueOf(UNSAFE.getLong(holder, offset));
            case UPDATES_BYTE -> Byte.valueOf(UNSAFE.getByte(holder, offset));
            default -> UNSAFE.getReference(holder, offset);
        };
    }
}
