package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LCONST_0;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.SIPUSH;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** A few instructions to insert into a method. */
final class Snippet {
    private final MethodCode code;
    private final InsnList instructions = new InsnList();

    Snippet(MethodCode code) {
        this.code = code;
    }

    Snippet add(AbstractInsnNode instruction) {
        instructions.add(instruction);
        return this;
    }

    Snippet op(int... opcodes) {
        for (int opcode : opcodes) {
            add(new InsnNode(opcode));
        }
        return this;
    }

    Snippet push(int value) {
        if (value >= -1 && value <= 5) {
            return op(ICONST_0 + value);
        }
        return add(value == (short) value ? new IntInsnNode(SIPUSH, value) : new LdcInsnNode(value));
    }

    Snippet load(Type type, int local) {
        return add(new VarInsnNode(type.getOpcode(ILOAD), local));
    }

    Snippet store(Type type, int local) {
        return add(new VarInsnNode(type.getOpcode(ISTORE), local));
    }

    Snippet loadThis() {
        return add(new VarInsnNode(ALOAD, 0));
    }

    Snippet thread() {
        return add(new VarInsnNode(ALOAD, code.threadLocal()));
    }

    Snippet context() {
        return code.keepsContext() ? add(new VarInsnNode(LLOAD, code.contextLocal())) : op(LCONST_0);
    }

    /** The three arguments that most hooks end with. */
    Snippet at(int site) {
        return thread().context().push(site);
    }

    Snippet threadField(int opcode, String name, String descriptor) {
        return add(new FieldInsnNode(opcode, MethodCode.THREAD_STATE, name, descriptor));
    }

    Snippet call(Hook hook) {
        return add(new MethodInsnNode(INVOKESTATIC, hook.owner(), hook.name(), hook.descriptor(), false));
    }

    /** Moves the operand that lies under a value of this size to the top. */
    Snippet raiseOver(int valueSize) {
        return valueSize == 1 ? op(SWAP) : op(DUP2_X1, POP2);
    }

    /** stack: holder, value -> holder, value, holder */
    Snippet copyOver(int valueSize) {
        return valueSize == 1 ? op(DUP2, POP) : op(DUP2_X1, POP2, DUP_X2);
    }

    /** A frame for a handler or a jump target, if the class has frames. */
    Snippet frame(List<Object> locals, List<Object> stack) {
        return code.type.hasFrames()
                ? add(new FrameNode(F_NEW, locals.size(), locals.toArray(), stack.size(), stack.toArray()))
                : this;
    }

    void before(AbstractInsnNode instruction) {
        code.changed().insertBefore(instruction, instructions);
    }

    void after(AbstractInsnNode instruction) {
        code.changed().insert(instruction, instructions);
    }

    /** Before all that is there, and so before what was put at the start earlier. */
    void atStart() {
        code.changed().insert(instructions);
    }

    void atEnd() {
        code.changed().add(instructions);
    }

    /** What follows belongs to this source line, if it is known. */
    Snippet line(int line) {
        LabelNode start = new LabelNode();
        return line < 0 ? this : add(start).add(new LineNumberNode(line, start));
    }
}
