package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.race.ResolvedField;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** An instruction that needs a class to be initialised. */
public final class ClassStep extends StepSite {
    private final String className;
    private final @Nullable String member;
    private final boolean isField;
    private @Nullable WeakReference<@Nullable Class<?>> needed;

    /** {@code member} is null for an allocation. */
    public ClassStep(
            WovenClass owner, String method, int line, String className, @Nullable String member, boolean isField) {
        super(owner, method, line);
        this.className = className;
        this.member = member;
        this.isField = isField;
    }

    @Override
    protected String action() {
        return "uses class ".concat(className.substring(className.lastIndexOf('.') + 1));
    }

    /** The class that declares the member, since no other is initialised. Null if the instruction will fail. */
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

    private @Nullable Class<?> resolve() {
        try {
            Class<?> type = owner.resolved(className);
            if (member != null && isField) {
                ResolvedField field = ResolvedField.of(owner, className, member, null);
                return field == null ? null : field.declaring();
            }
            while (member != null && type != null && mayInherit(type) && !declares(type, member)) {
                type = type.getSuperclass();
            }
            return type;
        } catch (ClassNotFoundException | LinkageError willFailAnyway) {
            return null;
        }
    }

    /** Asking for a class's methods loads the types in all their signatures. */
    private static boolean mayInherit(Class<?> type) {
        return type.getSuperclass() != null && type.getSuperclass() != Object.class;
    }

    private static boolean declares(Class<?> type, String method) {
        for (Method declared : type.getDeclaredMethods()) {
            if (declared.getName().equals(method)) {
                return true;
            }
        }
        return false;
    }
}
