package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.explore.Footprint;
import dev.snag.runtime.explore.ScheduledCode;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.race.ResolvedField;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.lang.ref.WeakReference;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** An access to a field, linked on first use. */
public final class FieldStep extends StepSite {
    /** What an access is to the scheduler. */
    enum Kind {
        SWITCH_POINT,

        /** Once it is found to race. */
        SWITCH_POINT_IF_RACY,

        /** It is part of a larger step, and only counts for that one's footprint. */
        FOOTPRINT,

        NOTHING
    }

    /** {@code statics} is the holder of a static field, and null for any other. */
    record Link(Kind kind, long offset, int key, @Nullable WeakReference<Class<?>> statics) {}

    final int how;

    private final String holderType;
    private final String field;
    private final boolean actsAsVolatile;
    private @Nullable Link link;

    public FieldStep(
            WovenClass owner,
            String method,
            int line,
            String holderType,
            String field,
            boolean writes,
            boolean actsAsVolatile) {
        super(owner, method, line);
        this.holderType = holderType;
        this.field = field;
        this.how = writes ? Footprint.WRITES : Footprint.READS;
        this.actsAsVolatile = actsAsVolatile;
    }

    @Override
    protected String action() {
        return (how == Footprint.WRITES ? "writes " : "reads ") + field;
    }

    /** {@code holder} is null for a static field. */
    Link link(@Nullable Object holder, ThreadState thread) {
        Link known = link;
        if (known == null) {
            link = known = new Muting<Link>() {
                @Override
                protected Link work() {
                    return linkTo(ResolvedField.of(owner, holderType, field, holder), holder == null);
                }
            }.on(thread);
        }
        return known;
    }

    private Link linkTo(@Nullable ResolvedField resolved, boolean isStatic) {
        if (resolved == null || Modifier.isFinal(resolved.modifiers())) {
            return new Link(Kind.NOTHING, 0, 0, null);
        }
        Class<?> declaring = resolved.declaring();
        return new Link(
                kindOf(actsAsVolatile || Modifier.isVolatile(resolved.modifiers())),
                Vm.offsetOf(declaring, field),
                keyOf(declaring.getName() + "." + field),
                isStatic ? new WeakReference<>(declaring) : null);
    }

    private Kind kindOf(boolean isVolatile) {
        if (isVolatile) {
            return method.equals("<init>") || ScheduledCode.isAtomic(owner.name) ? Kind.FOOTPRINT : Kind.SWITCH_POINT;
        }
        if (owner.role == Role.APPLICATION) {
            return Kind.SWITCH_POINT_IF_RACY;
        }
        // These classes race on plain fields by design. The others guard theirs with monitors.
        return owner.name.startsWith("java.util.concurrent.") ? Kind.FOOTPRINT : Kind.NOTHING;
    }
}
