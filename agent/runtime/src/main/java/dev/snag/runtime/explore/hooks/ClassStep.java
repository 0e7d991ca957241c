package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** An instruction that needs a class to be initialised. */
public abstract class ClassStep extends StepSite {
    protected final String className;
    private @Nullable WeakReference<@Nullable Class<?>> needed;

    protected ClassStep(WovenClass owner, String method, int line, String className) {
        super(owner, method, line);
        this.className = className;
    }

    @Override
    protected String action() {
        return "uses class ".concat(className.substring(className.lastIndexOf('.') + 1));
    }

    /** Null if the instruction will fail. */
    @Nullable
    Class<?> needed(ThreadState thread) {
        if (needed == null) {
            needed = new Muting<WeakReference<@Nullable Class<?>>>() {
                @Override
                protected WeakReference<@Nullable Class<?>> work() {
                    return new WeakReference<>(resolve());
                }
            }.on(thread);
        }
        return needed.get();
    }

    /** Called once, muted. */
    protected abstract @Nullable Class<?> resolve();
}
