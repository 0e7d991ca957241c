package dev.snag.runtime.race;

import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import org.jspecify.annotations.Nullable;

/** A call that may access an array or a thread-unsafe JDK object. */
public final class CallSite extends Site {
    /** The method called. */
    public final String callee;

    /** The call is a write, whatever it is made on. */
    final boolean writes;

    private final @Nullable Operation operation;

    private final int parameterCount;

    /** The class that a {@code super} call names, below which no override counts. */
    private final @Nullable String superclass;

    /** How many more map entries that it yields are given a shadow of their own. Lost updates do no harm. */
    int entryBudget = 32;

    /** A call that only hands arrays on, or a call on a map's entry. */
    public CallSite(WovenClass owner, String method, int line, String callee) {
        this(owner, method, line, callee, null, 0, null);
    }

    public CallSite(
            WovenClass owner,
            String method,
            int line,
            String callee,
            @Nullable Operation operation,
            int parameterCount,
            @Nullable String superclass) {
        super(owner, method, line);
        this.callee = callee;
        this.writes = operation != null && operation.alwaysWrites();
        this.operation = operation;
        this.parameterCount = parameterCount;
        this.superclass = superclass;
    }

    /** Null if the call is no access. */
    @Nullable
    Effect effectOn(Class<?> type, ObjectKind kind) {
        return operation != null && reaches(operation, type, kind) ? operation.in(kind.family) : null;
    }

    private boolean reaches(Operation called, Class<?> type, ObjectKind kind) {
        Class<?> named = superclass == null ? null : FieldLinker.superclassNamed(type, superclass);
        ObjectKind dispatching = named == null ? kind : ObjectKind.of(named);
        return dispatching != null && dispatching.isReachedBy(called, parameterCount);
    }
}
