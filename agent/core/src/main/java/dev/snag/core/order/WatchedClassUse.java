package dev.snag.core.order;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.lock.ClassUse;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A use of a class, watched for {@link InitializationCycle}s. It runs on the application's threads in the middle of their
 * initialisers, and not muted, so it has no lambdas to link.
 */
public final class WatchedClassUse extends ClassUse {
    /** Naming them here has the weaver load them, which is muted. */
    @SuppressWarnings("UnusedVariable")
    private static final List<Class<?>> NEEDED =
            List.of(Resolution.class, InitializationCycle.Entry.class, InitializationCycle.Inversion.class);

    private final String className;
    private final @Nullable String field;

    private @Nullable WovenClass used;

    /** {@code field} is null unless it is a static field that is used. */
    public WatchedClassUse(WovenClass owner, String method, int line, String className, @Nullable String field) {
        super(owner, method, line);
        this.className = className;
        this.field = field;
    }

    @Override
    protected void examine() {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && thread.controlled == null) {
                follow(thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            // Then it is unknown by which end this thread came in.
            InitializationCycle cycle = used == null ? null : InitializationCycle.of(used);
            if (cycle != null) {
                cycle.closed = true;
            }
        }
    }

    private void follow(ThreadState thread) {
        WovenClass woven = used;
        InitializationCycle cycle = woven == null ? null : InitializationCycle.of(woven);
        // A class that is in a cycle already may get another while it is being initialised.
        boolean mayOpen = woven != thread.activity.innermostInitializer()
                && (cycle == null || (woven != null && thread.activity.runs(woven.initialization)));
        if (woven == null || mayOpen) {
            Class<?> type = new Resolution().on(thread).orElse(null);
            woven = type == null ? null : WovenClass.of(type);
            // An inherited field initialises only the class that declares it.
            if (type == null || woven == null || (field != null && woven.field(field) == null)) {
                settle();
                return;
            }
            used = woven;
            boolean finished = isFinished(type);
            if (!finished) {
                InitializationCycle.lookFor(type, woven, thread);
            }
            cycle = InitializationCycle.of(woven);
            if (finished && cycle == null) {
                settle();
            }
        }
        if (cycle != null && !cycle.enter(woven, thread) && !thread.activity.isInitializing()) {
            settle();
        }
    }

    private static boolean isFinished(Class<?> type) {
        for (Class<?> each = type; each != null && !Vm.isJdk(each); each = each.getSuperclass()) {
            WovenClass woven = WovenClass.of(each);
            Initialization initialization = woven == null ? null : woven.initialization;
            if (initialization != null && !initialization.isFinished()) {
                return false;
            }
        }
        return true;
    }

    private final class Resolution extends Muting<Optional<Class<?>>> {
        @Override
        protected Optional<Class<?>> work() {
            try {
                return Optional.ofNullable(owner.resolved(className));
            } catch (ClassNotFoundException | LinkageError | SecurityException hidden) {
                return Optional.empty();
            }
        }
    }
}
