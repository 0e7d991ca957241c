package dev.snag.runtime.race;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A call that may access an array or a thread-unsafe JDK object. */
public final class CallSite extends Site {
    /** The method called. */
    public final String callee;

    private final @Nullable Operation operation;

    /** It is a {@code super} call, so no override comes between it and the JDK's method. */
    private final boolean direct;

    /** The instruction names one of the application's classes, so all receivers have the same JDK superclass. */
    private final boolean onApplicationClass;

    /** That superclass has turned out to be of no interest. */
    @Stable
    public boolean irrelevant;

    /** For the first JDK class that it met. The JIT folds it in, so an iterator need not escape to the hook. */
    @Stable
    public @Nullable Route usualRoute;

    /**
     * What the call means on the objects of one class.
     *
     * @param effect null if it is no access
     * @param backing see {@link ObjectKind#backing}
     */
    public record Route(
            Class<?> type,
            @Nullable ObjectKind kind,
            @Nullable Effect effect,
            long backing) {}

    /** How many more map entries that it yields are given a shadow of their own. Lost updates do no harm. */
    int entryBudget = 32;

    public CallSite(
            WovenClass owner,
            String method,
            int line,
            String callee,
            @Nullable Operation operation,
            boolean direct,
            boolean onApplicationClass) {
        super(owner, method, line);
        this.callee = callee;
        this.operation = operation;
        this.direct = direct;
        this.onApplicationClass = onApplicationClass;
    }

    /** Null if the call is no access. */
    @Nullable
    Effect effectOn(Class<?> type, @Nullable ObjectKind kind) {
        Effect effect =
                kind == null || operation == null || (kind.overridden && !direct) ? null : operation.in(kind.family);
        if (kind != null && kind.skipsValues && effect == Effect.READ) {
            effect = Effect.READ_SHAPE;
        }
        if (kind == null && onApplicationClass) {
            irrelevant = true;
        } else if (usualRoute == null && type.getClassLoader() == null) {
            usualRoute = new Route(type, kind, effect, kind == null ? Vm.NO_FIELD : kind.backing);
        }
        return effect;
    }
}
