package dev.snag.core.weave;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.hooks.MonitorHooks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Hooks synchronized blocks and methods.
 *
 * <p>HotSpot compiles a method only if every instruction that can throw while a monitor is held is covered by a handler
 * that releases it. So the hook after {@code monitorenter} gets that handler too. The handler covers itself, so a hook
 * in it that overflows the stack would loop for ever; it gets a handler of its own, which releases the
 * monitor and counts the missed exit without a call. That one lies outside the first one's range, or C1 would give up on
 * the method and leave it to the interpreter.
 */
final class MonitorWeaver implements InstructionWeaver {
    private static final Hook ENTERING = Hook.of(MonitorHooks.class, "entering");
    private static final Hook ENTERING_METHOD = Hook.of(MonitorHooks.class, "enteringMethod");
    private static final Hook ENTERED = Hook.of(MonitorHooks.class, "entered");
    private static final Hook CREATED = Hook.of(MonitorHooks.class, "created");
    private static final Hook EXITING = Hook.of(MonitorHooks.class, "exiting");

    private final MethodCode code;
    private final LockFields fields;
    private final boolean synchronizedMethod;

    /** For a {@code monitorenter}, the handler that releases its monitor; for that handler's exit, the same. */
    private final Map<AbstractInsnNode, LabelNode> handlers = new HashMap<>();

    MonitorWeaver(MethodCode code, LockFields fields) {
        this.code = code;
        this.fields = fields;
        this.synchronizedMethod = (code.method.access & ACC_SYNCHRONIZED) != 0 && !code.isInitializer();
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        if (instruction.getOpcode() != MONITORENTER) {
            return;
        }
        for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
            AbstractInsnNode exit = block.type == null ? exitOf(block.handler) : null;
            if (exit != null && Instructions.next(block.start) == Instructions.next(instruction)) {
                handlers.put(instruction, block.handler);
                handlers.put(exit, block.handler);
                return;
            }
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        LabelNode handler = handlers.isEmpty() ? null : handlers.get(instruction);
        if (instruction == code.selfInitialization
                && code.type.woven().hasState
                && code.type.woven().takesMonitors
                && code.plan.role().isVisible()) {
            code.snippet().loadThis().call(CREATED).after(instruction);
        } else if (instruction.getOpcode() == MONITORENTER) {
            code.snippet().op(DUP).at(fields.siteOf(instruction)).call(ENTERING).before(instruction);
            covered(code.snippet(), ENTERED, handler).after(instruction);
        } else if (instruction.getOpcode() == MONITOREXIT && handler != null) {
            weaveHandler(handler, instruction);
        } else if (instruction.getOpcode() == MONITOREXIT
                || (synchronizedMethod && Instructions.isReturn(instruction))) {
            code.snippet().thread().call(EXITING).before(instruction);
        }
    }

    @Override
    public void finish() {
        if (!synchronizedMethod) {
            return;
        }
        LabelNode start = new LabelNode();
        LabelNode handler = new LabelNode();
        code.snippet()
                .add(SynchronizedMethods.loadMonitor(code.type.node(), code.method))
                .at(code.lockSite(null))
                .call(ENTERING_METHOD)
                .add(start)
                .thread()
                .call(ENTERED)
                .atStart();
        LabelNode failed = new LabelNode();
        Snippet throwing = covered(code.snippet().add(handler).frame(List.of(), MethodCode.THROWN), EXITING, failed);
        countUnwound(throwing.op(ATHROW).add(failed).frame(List.of(), MethodCode.THROWN))
                .op(ATHROW)
                .atEnd();
        code.method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
    }

    private void weaveHandler(LabelNode handler, AbstractInsnNode exit) {
        FrameNode frame = Instructions.frameAt(handler);
        LabelNode failed = new LabelNode();
        covered(code.snippet(), EXITING, failed).before(requireNonNull(Instructions.next(handler)));
        int monitor = ((VarInsnNode) requireNonNull(Instructions.previous(exit))).var;
        AbstractInsnNode rethrow = exit;
        while (rethrow.getOpcode() != ATHROW) {
            rethrow = rethrow.getNext();
        }
        Snippet unwinding = code.snippet()
                .add(failed)
                .frame(frame != null ? frame.local : List.of(), MethodCode.THROWN)
                .add(new VarInsnNode(ALOAD, monitor))
                .op(MONITOREXIT);
        countUnwound(unwinding).op(ATHROW).after(rethrow);
    }

    /** stack: unchanged */
    private static Snippet countUnwound(Snippet snippet) {
        return snippet.thread()
                .op(DUP)
                .threadField(GETFIELD, "unwoundMonitors", "I")
                .op(ICONST_1, IADD)
                .threadField(PUTFIELD, "unwoundMonitors", "I");
    }

    private Snippet covered(Snippet snippet, Hook hook, @Nullable LabelNode handler) {
        LabelNode start = new LabelNode();
        LabelNode end = new LabelNode();
        if (handler != null) {
            code.method.tryCatchBlocks.add(0, new TryCatchBlockNode(start, end, handler, null));
        }
        return snippet.add(start).thread().call(hook).add(end);
    }

    /** The {@code monitorexit} of a handler that only releases the monitor and throws again, or null. */
    private static @Nullable AbstractInsnNode exitOf(LabelNode handler) {
        AbstractInsnNode first = Instructions.next(handler);
        AbstractInsnNode load = Instructions.opcode(first) == ASTORE ? Instructions.next(first) : first;
        AbstractInsnNode exit = Instructions.next(load);
        AbstractInsnNode after = Instructions.next(exit);
        boolean rethrows =
                Instructions.opcode(Instructions.opcode(after) == ALOAD ? Instructions.next(after) : after) == ATHROW;
        return Instructions.opcode(load) == ALOAD
                        && Instructions.opcode(exit) == MONITOREXIT
                        && Instructions.previous(exit) == load
                        && rethrows
                ? exit
                : null;
    }
}
