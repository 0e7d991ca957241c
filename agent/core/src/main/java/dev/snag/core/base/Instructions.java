package dev.snag.core.base;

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
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;

/** Small questions about instructions. */
public final class Instructions {
    private Instructions() {}

    /** The instruction before, unless a jump can come in between. */
    public static @Nullable AbstractInsnNode previous(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode each = instruction == null ? null : instruction.getPrevious();
        while (each != null && each.getOpcode() < 0 && !(each instanceof FrameNode)) {
            each = each.getPrevious();
        }
        return each instanceof FrameNode ? null : each;
    }

    public static @Nullable AbstractInsnNode next(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode each = instruction == null ? null : instruction.getNext();
        while (each != null && each.getOpcode() < 0) {
            each = each.getNext();
        }
        return each;
    }

    public static int opcode(@Nullable AbstractInsnNode instruction) {
        return instruction == null ? -1 : instruction.getOpcode();
    }

    public static boolean isConstant(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= ACONST_NULL && opcode(instruction) <= LDC;
    }

    public static boolean isLocalLoad(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= ILOAD && opcode(instruction) <= ALOAD;
    }

    public static boolean isLocalStore(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= ISTORE && opcode(instruction) <= ASTORE;
    }

    public static boolean isArrayLoad(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= Opcodes.IALOAD && opcode(instruction) <= Opcodes.SALOAD;
    }

    public static boolean isArrayStore(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) >= Opcodes.IASTORE && opcode(instruction) <= Opcodes.SASTORE;
    }

    public static boolean isReturn(AbstractInsnNode instruction) {
        return instruction.getOpcode() >= IRETURN && instruction.getOpcode() <= RETURN;
    }

    public static boolean isFieldRead(@Nullable AbstractInsnNode instruction) {
        return opcode(instruction) == GETFIELD || opcode(instruction) == GETSTATIC;
    }

    /** Adds local variables, from the slot {@code first} on, to every frame of the method. */
    public static void declareLocals(MethodNode method, int first, List<Object> types) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof FrameNode frame) {
                frame.local = extend(frame.local, first, types);
            }
        }
    }

    /** A frame's locals, with more from the slot {@code first} on. */
    public static List<Object> extend(List<Object> locals, int first, List<Object> more) {
        int size = 0;
        for (Object each : locals) {
            size += Opcodes.LONG.equals(each) || Opcodes.DOUBLE.equals(each) ? 2 : 1;
        }
        List<Object> extended = new ArrayList<>(locals);
        extended.addAll(Collections.nCopies(first - size, Opcodes.TOP));
        extended.addAll(more);
        return extended;
    }

    /** Negative if it is not known. */
    public static int firstLineOf(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode number) {
                return number.line;
            }
        }
        return -1;
    }

    public static @Nullable FrameNode frameAt(LabelNode label) {
        AbstractInsnNode each = label;
        while (each != null && each.getOpcode() < 0 && !(each instanceof FrameNode)) {
            each = each.getNext();
        }
        return each instanceof FrameNode frame ? frame : null;
    }

    /** Negative if it is not known. */
    public static int lineOf(AbstractInsnNode instruction) {
        AbstractInsnNode each = instruction;
        while (each != null && !(each instanceof LineNumberNode)) {
            each = each.getPrevious();
        }
        return each instanceof LineNumberNode number ? number.line : -1;
    }

    /** Where the instruction may jump to. */
    public static List<LabelNode> targetsOf(AbstractInsnNode instruction) {
        if (instruction instanceof TableSwitchInsnNode table) {
            return with(table.labels, table.dflt);
        }
        if (instruction instanceof LookupSwitchInsnNode lookup) {
            return with(lookup.labels, lookup.dflt);
        }
        return instruction instanceof JumpInsnNode jump ? List.of(jump.label) : List.of();
    }

    private static List<LabelNode> with(List<LabelNode> labels, LabelNode another) {
        List<LabelNode> all = new ArrayList<>(labels);
        all.add(another);
        return all;
    }
}
