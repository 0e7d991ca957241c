package dev.snag.runtime.race;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** A call that may access an array or a thread-unsafe JDK object. */
public final class CallSite extends Site {
    /** The method called. */
    public final String callee;

    /** The call is a write, whatever it is made on. */
    public final boolean writes;

    private final @Nullable Operation operation;

    private final int parameterCount;

    /** The class that a {@code super} call names, below which no override counts. */
    private final @Nullable String superclass;

    /** The instruction names a class of the application's, not an interface, so all receivers have one JDK superclass. */
    private final boolean onApplicationClass;

    /** That superclass has turned out to be of no interest. */
    @Stable
    public boolean irrelevant;

    /** For the first class that it met and that is never unloaded. The JIT folds it in, so an iterator need not escape to the hook. */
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
            long backing) {
        public int shapeOf(Object map) {
            return kind == null || kind.shape == Vm.NO_FIELD ? 0 : Vm.UNSAFE.getInt(map, kind.shape);
        }
    }

    /** How many more map entries that it yields are given a shadow of their own. Lost updates do no harm. */
    int entryBudget = 32;

    /** A call that only hands arrays on, or a call on a map's entry. */
    public CallSite(WovenClass owner, String method, int line, String callee) {
        this(owner, method, line, callee, null, 0, null, false);
    }

    public CallSite(
            WovenClass owner,
            String method,
            int line,
            String callee,
            @Nullable Operation operation,
            int parameterCount,
            @Nullable String superclass,
            boolean onApplicationClass) {
        super(owner, method, line);
        this.callee = callee;
        this.writes = operation != null && operation.alwaysWrites();
        this.operation = operation;
        this.parameterCount = parameterCount;
        this.superclass = superclass;
        this.onApplicationClass = onApplicationClass;
    }

    /** The usual route, if it is the receiver's and leads through no view. */
    @ForceInline
    public @Nullable Route routeToMap(Object receiver) {
        Route route = usualRoute;
        return route != null && route.type == receiver.getClass() && route.backing == Vm.NO_FIELD ? route : null;
    }

    /** Null if the call is no access. */
    @Nullable
    Effect effectOn(Class<?> type, @Nullable ObjectKind kind) {
        Effect effect =
                kind != null && operation != null && reaches(operation, type, kind) ? operation.in(kind.family) : null;
        if (kind == null && onApplicationClass) {
            irrelevant = true;
        } else if (usualRoute == null && Vm.isPermanent(type) && (kind == null || kind.keepsIndices())) {
            usualRoute = new Route(type, kind, effect, kind == null ? Vm.NO_FIELD : kind.backing);
        }
        return effect;
    }

    private boolean reaches(Operation called, Class<?> type, ObjectKind kind) {
        Class<?> named = superclass == null ? null : FieldLinker.superclassNamed(type, superclass);
        ObjectKind dispatching = named == null ? kind : ObjectKind.of(named);
        return dispatching != null && dispatching.isReachedBy(called, parameterCount);
    }
}
