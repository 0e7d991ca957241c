package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.LSHL;
import static org.objectweb.asm.Opcodes.NEW;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.CallContext;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A method that is being rewritten. Past its own locals it gets one for the thread's state, one for its call context,
 * and temporaries. Temporaries live across no frame but a {@link FailureHook}'s, so others need not declare them.
 */
final class MethodCode {
    static final String THREAD_STATE = Type.getInternalName(ThreadState.class);
    static final List<Object> THROWN = List.of("java/lang/Throwable");

    private static final Hook CURRENT_THREAD = Hook.of(Threads.class, "current");
    private static final Hook ENTERING_APPLICATION = Hook.of(Threads.class, "enteringApplication");

    /** The most that any snippet adds to the operand stack. */
    private static final int EXTRA_STACK = 13;

    final ClassCode type;
    final MethodNode method;
    final Plan plan;

    /** The name under which findings show it. */
    final String name;

    final int firstLine;

    /** A constructor's last call to {@code super} or {@code this}. */
    final @Nullable AbstractInsnNode selfInitialization;

    /** That of the instruction in hand. */
    int line;

    final List<FailureHook> failureHooks = new ArrayList<>();

    private final int threadLocal;
    private boolean changed;
    private boolean usesThread;
    private boolean usesContext;

    /** The temporaries into which the hooks of the instruction in hand have put a reference. */
    private final BitSet heldReferences = new BitSet();

    private int temporaries;
    private int lockSites;

    MethodCode(ClassCode type, MethodNode method, Plan plan) {
        this.type = type;
        this.method = method;
        this.plan = plan;
        int mark = method.name.indexOf(WovenField.MARK);
        this.name = mark < 0 ? method.name : method.name.substring(0, mark);
        this.threadLocal = method.maxLocals;
        this.firstLine = Instructions.firstLineOf(method);
        this.line = firstLine;
        this.selfInitialization = method.name.equals("<init>") ? selfInitializationOf(method) : null;
    }

    private static @Nullable AbstractInsnNode selfInitializationOf(MethodNode constructor) {
        AbstractInsnNode last = null;
        int unconstructed = 0;
        for (AbstractInsnNode instruction : constructor.instructions) {
            if (instruction.getOpcode() == NEW) {
                unconstructed++;
            } else if (instruction instanceof MethodInsnNode call && call.name.equals("<init>")) {
                if (unconstructed > 0) {
                    unconstructed--;
                } else {
                    last = call;
                }
            }
        }
        return last;
    }

    boolean isStatic() {
        return (method.access & ACC_STATIC) != 0;
    }

    boolean isConstructor() {
        return method.name.equals("<init>");
    }

    boolean isInitializer() {
        return method.name.equals("<clinit>");
    }

    Snippet snippet() {
        return new Snippet(this);
    }

    InsnList changed() {
        changed = true;
        return method.instructions;
    }

    int threadLocal() {
        usesThread = true;
        return threadLocal;
    }

    boolean keepsContext() {
        return plan.followsOrdering();
    }

    int contextLocal() {
        usesContext = true;
        return threadLocal() + 1;
    }

    /** Those two locals as a frame declares them, as far as they are in use. */
    List<Object> threadAndContext() {
        return usesContext ? List.of(THREAD_STATE, Opcodes.LONG) : List.of(THREAD_STATE);
    }

    /** The first of {@code size} slots that are free until the next call of this. */
    int temporaries(int size) {
        temporaries = Math.max(temporaries, size);
        return threadLocal + 3;
    }

    void holdsReference(int temporary) {
        heldReferences.set(temporary);
    }

    /**
     * Call once an instruction has all its hooks, with the one that came after it. To the interpreter a local keeps its object
     * alive even if it is never read again, so a program that waits for that object to be collected would wait for ever.
     */
    void dropReferences(@Nullable AbstractInsnNode next) {
        if (heldReferences.isEmpty()) {
            return;
        }
        if (next != null && plan.role() == Role.APPLICATION && !returnsAtOnce(next)) {
            Snippet clearing = snippet();
            for (int local = heldReferences.nextSetBit(0); local >= 0; local = heldReferences.nextSetBit(local + 1)) {
                clearing.op(ACONST_NULL).add(new VarInsnNode(ASTORE, local));
            }
            clearing.before(next);
        }
        heldReferences.clear();
    }

    private static boolean returnsAtOnce(AbstractInsnNode from) {
        AbstractInsnNode each = from;
        while (each != null && (each.getOpcode() <= Opcodes.DCMPG || each.getOpcode() == Opcodes.CHECKCAST)) {
            // Those up to DCMPG only move and compute values.
            each = each.getNext();
        }
        return each != null && Instructions.isReturn(each);
    }

    int lockSite(@Nullable String field) {
        if (Mode.attached && lockSites == 0) {
            type.woven().lockingMethods.add(method.name);
        }
        return Sites.add(new LockSite(type.woven(), name, line, lockSites++, field));
    }

    int site() {
        return Sites.add(new Site(type.woven(), name, line));
    }

    /** Loads the new locals at the start and declares them. Returns whether the method has changed. */
    boolean finish() {
        if (!changed) {
            return false;
        }
        if (usesThread) {
            weavePrologue();
        }
        FailureHook.weave(this, failureHooks);
        method.maxLocals = threadLocal + (temporaries > 0 || usesContext ? 3 + temporaries : usesThread ? 1 : 0);
        method.maxStack += EXTRA_STACK;
        // Its offset will be the size of the code.
        method.instructions.add(new LabelNode());
        return true;
    }

    private void weavePrologue() {
        Snippet prologue = snippet()
                .line(firstLine)
                .call(plan.checksAccesses() ? ENTERING_APPLICATION : CURRENT_THREAD)
                .add(new VarInsnNode(ASTORE, threadLocal));
        if (usesContext) {
            prologue.thread().threadField(GETFIELD, "context", "J");
            prologue.add(new IntInsnNode(BIPUSH, CallContext.SHIFT)).op(LSHL).store(Type.LONG_TYPE, contextLocal());
        }
        Instructions.declareLocals(method, threadLocal, threadAndContext());
        prologue.atStart();
    }
}
