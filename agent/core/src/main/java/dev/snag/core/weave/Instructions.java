package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LDC;
import static org.objectweb.asm.Opcodes.RETURN;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.MethodNode;

/** Small questions about instructions. */
final class Instructions {
    private Instructions() {}

    /** The instruction before, unless a jump can come in between. */
    static @Nullable AbstractInsnNode previous(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode each = instruction == null ? null : instruction.getPrevious();
        while (each != null && each.getOpcode() < 0 && !(each instanceof FrameNode)) {
            each = each.getPrevious();
        }
        return each instanceof FrameNode ? null : each;
    }

    static @Nullable AbstractInsnNode next(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode each = instruction == null ? null : instruction.getNext();
        while (each != null && each.getOpcode() < 0) {
            each = each.getNext();
        }
        return each;
    }

    static int opcode(@Nullable AbstractInsnNode instruction) {
        return instruction == null ? -1 : instruction.getOpcode();
    }

    static boolean isConstant(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= ACONST_NULL && opcode(instruction) <= LDC;
    }

    static boolean isLocalLoad(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= ILOAD && opcode(instruction) <= ALOAD;
    }

    static boolean isLocalStore(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= ISTORE && opcode(instruction) <= ASTORE;
    }

    static boolean isReturn(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= IRETURN && instruction.getOpcode() <= RETURN;
    }

    static boolean isFieldRead(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) == GETFIELD || opcode(instruction) == GETSTATIC;
    }

    /** Adds a local variable to every frame of the method. */
    static void declareLocal(MethodNode method, int local, Object type) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FrameNode frame) {
                int size = 0;
                for (Object each : frame.local) {
                    size += Opcodes.LONG.equals(each) || Opcodes.DOUBLE.equals(each) ? 2 : 1;
                }
                List<Object> locals = new ArrayList<>(frame.local);
                locals.addAll(Collections.nCopies(local - size, Opcodes.TOP));
                locals.add(type);
                frame.local = locals;
            }
        }
    }
}
