package dev.snag.runtime.race;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Limit;
import dev.snag.runtime.clock.SyncClock;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.gate.Gate;
import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.lang.reflect.Modifier;
import jdk.internal.vm.annotation.DontInline;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * An access to a field. The weaver cannot know a field of a class that is not loaded yet, so it is linked on first use.
 *
 * <p>The JIT folds the stable fields in, so a hook that has nothing to do compiles to nothing.
 */
public final class FieldSite extends Site {
    /** In place of an offset. It is not zero, because a stable field that is zero is not folded. */
    private static final int NONE = -1;

    /** For a field whose accesses need nothing at all. */
    private static final int IGNORED = -2;

    /** For one whose accesses do not synchronise, and so may rest. */
    private static final int PLAIN = 1;

    /** For a volatile one of the product's, whose sharing is noted too. */
    private static final int WITNESSED = 2;

    /** The class through which the instruction names the field. */
    final String holderType;

    /** Null if the site only stands for a use of {@link #holderType}. */
    final @Nullable String field;

    /** False in an excluded class, where only synchronisation is followed. */
    final boolean checked;

    /** The method fills this field with a computed value, and only after finding it zero or null. */
    final boolean lazyCache;

    /** What is lost if its hook fails: just one check, once the field is known not to be volatile. */
    private Limit onFailure;

    @Stable
    private @Nullable Variable variable;

    private @Nullable VolatileSharing sharing;

    /** One of the four constants above. */
    @Stable
    private int kind;

    /** Where a volatile field's holder keeps its clock. */
    @Stable
    private int clock;

    /** Where only the use of a class matters, that class's {@link Initialization#bit}. */
    @Stable
    private int classBit;

    public FieldSite(
            WovenClass owner,
            String method,
            int line,
            String holderType,
            @Nullable String field,
            boolean checked,
            boolean lazyCache) {
        super(owner, method, line);
        this.holderType = holderType;
        this.field = field;
        this.checked = checked;
        this.lazyCache = lazyCache;
        WovenField own = field != null && holderType.equals(owner.name) ? owner.field(field) : null;
        onFailure =
                own != null && !Modifier.isVolatile(own.modifiers) ? Limit.ACCESS_CHECK_FAILED : Limit.ORDERING_LOST;
    }

    @ForceInline
    public void read(Object holder, ThreadState thread, long context) {
        if (clock > 0) {
            // Carried by the volatile read that has just been made.
            thread.acquire((SyncClock) UNSAFE.getReference(holder, clock));
            if (kind == WITNESSED && !Gate.rests(this)) {
                witness(holder, false, thread, context);
            }
        } else if (kind == PLAIN ? !Gate.rests(this) : kind != IGNORED) {
            followRead(holder, thread, context);
        }
    }

    @ForceInline
    public void write(Object holder, ThreadState thread, long context) {
        if (kind == PLAIN ? !Gate.rests(this) : kind != IGNORED) {
            followWrite(holder, thread, context);
        }
    }

    @ForceInline
    public void readStatic(ThreadState thread, long context) {
        if (classBit > 0 ? !InitializationEdges.hasUsed(classBit, thread) : classBit != IGNORED) {
            variable(null, thread).readStatic(thread, context, number);
            if (kind == WITNESSED && !Gate.rests(this)) {
                witness(this, false, thread, context);
            }
        }
    }

    public void writeStatic(ThreadState thread, long context) {
        Variable linked = variable(null, thread);
        witness(this, true, thread, context);
        linked.writeStatic(thread, context, number);
    }

    private void witness(Object holder, boolean writes, ThreadState thread, long context) {
        if (sharing != null) {
            sharing.see(holder, writes, thread, context, number);
        }
    }

    @DontInline
    private void followRead(Object holder, ThreadState thread, long context) {
        variable(holder, thread).read(holder, thread, context, number);
        witness(holder, false, thread, context);
    }

    @DontInline
    private void followWrite(Object holder, ThreadState thread, long context) {
        try {
            Variable linked = variable(holder, thread);
            witness(holder, true, thread, context);
            linked.write(holder, thread, context, number);
        } catch (VirtualMachineError noStackOrMemory) {
            onFailure.reached = true;
        }
    }

    /** {@code holder} is null for a static field. */
    @ForceInline
    private Variable variable(@Nullable Object holder, ThreadState thread) {
        Variable linked = variable;
        return linked != null ? linked : link(holder, thread);
    }

    @DontInline
    private Variable link(@Nullable Object holder, ThreadState thread) {
        if (thread.muted) {
            return Variable.IGNORED;
        }
        try {
            return new Muting<Variable>() {
                @Override
                protected Variable work() {
                    Variable linked = FieldLinker.link(FieldSite.this, holder);
                    if (linked instanceof PlainField) {
                        onFailure = Limit.ACCESS_CHECK_FAILED;
                    }
                    sharing = linked instanceof PlainField || linked instanceof Variable.ClassUse
                            ? null
                            : FieldLinker.sharingOf(FieldSite.this, holder);
                    UNSAFE.storeFence();
                    variable = linked;
                    kind = sharing != null
                            ? WITNESSED
                            : linked instanceof PlainField ? PLAIN : linked == Variable.IGNORED ? IGNORED : NONE;
                    clock = linked instanceof VolatileField.Shadowed shadowed ? (int) shadowed.clock : NONE;
                    classBit = linked instanceof Variable.ClassUse use
                            ? use.initialization.bit
                            : linked == Variable.IGNORED ? IGNORED : NONE;
                    return linked;
                }
            }.on(thread);
        } catch (VirtualMachineError noStackOrMemory) {
            // The call or allocation that uses a class could overflow just as well.
            if (field == null && noStackOrMemory instanceof StackOverflowError) {
                throw noStackOrMemory;
            }
            onFailure.reached = true;
            return Variable.IGNORED;
        }
    }
}
