package dev.snag.core.weave;

import dev.snag.runtime.explore.hooks.ClassStep;
import dev.snag.runtime.race.ResolvedField;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Resolves an instruction to the class that declares its member, since no other is initialised. */
final class NeededClass extends ClassStep {
    private final @Nullable String member;
    private final boolean isField;

    /** {@code member} is null for an allocation. */
    NeededClass(MethodCode code, String className, @Nullable String member, boolean isField) {
        super(code.type.woven(), code.name, code.line, className);
        this.member = member;
        this.isField = isField;
    }

    @Override
    protected @Nullable Class<?> resolve() {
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
