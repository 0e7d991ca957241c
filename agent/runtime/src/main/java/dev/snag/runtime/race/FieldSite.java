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

    /** For a member whose accesses need nothing, other than that its class is initialised. */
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

    /** For a static member, the {@link Initialization#bit} of its class. */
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
            witness(holder, false, thread, context);
        } else if (isFollowed()) {
            followRead(holder, thread, context);
        }
    }

    @ForceInline
    public void write(Object holder, ThreadState thread, long context) {
        if (isFollowed()) {
            followWrite(holder, thread, context);
        }
    }

    @ForceInline
    public void accessStatic(boolean writes, ThreadState thread, long context) {
        if (classBit > 0 ? !InitializationEdges.hasUsed(classBit, thread) : classBit != NONE) {
            useClass(thread);
        }
        if (isFollowed()) {
            follow(null, writes, thread, context);
        }
    }

    @Override
    public boolean awaitsRareWrite() {
        return variable instanceof InstanceField checked && checked.lateFills.areRare();
    }

    @ForceInline
    private boolean isFollowed() {
        return kind == PLAIN ? !Gate.rests(this) : kind != IGNORED;
    }

    @DontInline
    private void useClass(ThreadState thread) {
        Initialization initialization = variable(null, thread).initialization;
        if (initialization != null) {
            InitializationEdges.used(initialization, thread);
        }
    }

    @DontInline
    private void followRead(Object holder, ThreadState thread, long context) {
        follow(holder, false, thread, context);
    }

    @DontInline
    private void followWrite(Object holder, ThreadState thread, long context) {
        try {
            follow(holder, true, thread, context);
        } catch (VirtualMachineError noStackOrMemory) {
            onFailure.reached = true;
        }
    }

    /** A witness sees a volatile write before its release, and a read after its acquire. */
    @ForceInline
    private void follow(@Nullable Object holder, boolean writes, ThreadState thread, long context) {
        Variable linked = variable(holder, thread);
        if (writes) {
            witness(holder, true, thread, context);
        }
        linked.access(holder, writes, thread, context, number);
        if (!writes) {
            witness(holder, false, thread, context);
        }
    }

    @ForceInline
    private void witness(@Nullable Object holder, boolean writes, ThreadState thread, long context) {
        if (kind == WITNESSED && !Gate.rests(this) && sharing != null) {
            sharing.access(holder, writes, thread, context, number);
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
                    boolean ignored = linked.getClass() == Variable.class;
                    sharing = linked instanceof PlainField || ignored
                            ? null
                            : FieldLinker.sharingOf(FieldSite.this, holder);
                    UNSAFE.storeFence();
                    variable = linked;
                    kind = sharing != null
                            ? WITNESSED
                            : linked instanceof PlainField ? PLAIN : ignored ? IGNORED : NONE;
                    clock = linked instanceof VolatileField.Shadowed shadowed ? (int) shadowed.clock : NONE;
                    classBit = linked.initialization != null ? linked.initialization.bit : NONE;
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
