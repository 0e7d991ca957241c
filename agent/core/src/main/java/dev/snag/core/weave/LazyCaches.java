package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.FCMPL;
import static org.objectweb.asm.Opcodes.FCONST_0;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.GOTO;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFNE;
import static org.objectweb.asm.Opcodes.IFNONNULL;
import static org.objectweb.asm.Opcodes.IFNULL;
import static org.objectweb.asm.Opcodes.ISUB;

import dev.snag.core.base.Instructions;
import java.util.ArrayDeque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the fields that a method treats as a lazy cache: it stores a computed value that cannot tear, and only on paths
 * on which it has found the field zero or null.
 *
 * <p>It finds the branches that test the field, directly or through a local, and walks the method without taking their
 * "is empty" side. The field is a cache if that walk reaches none of its stores.
 */
final class LazyCaches {
    private final MethodNode method;

    private LazyCaches(MethodNode method) {
        this.method = method;
    }

    static Set<String> in(MethodNode method) {
        Set<String> read = new HashSet<>();
        Set<String> candidates = new HashSet<>();
        boolean tested = false;
        for (AbstractInsnNode instruction : method.instructions) {
            tested |= isZeroTest(instruction);
            if (instruction instanceof FieldInsnNode access && "JDZ".indexOf(access.desc.charAt(0)) < 0) {
                if (Instructions.isFieldRead(access)) {
                    read.add(access.name);
                } else if (tested && read.contains(access.name)) {
                    candidates.add(keyOf(access));
                }
            }
        }
        Set<String> caches = new HashSet<>();
        for (String field : candidates) {
            if (new LazyCaches(method).isCache(field)) {
                caches.add(field);
            }
        }
        return caches;
    }

    static String keyOf(FieldInsnNode access) {
        return access.owner + "." + access.name;
    }

    private boolean isCache(String field) {
        for (AbstractInsnNode instruction : method.instructions) {
            if (isStore(instruction, field) && !storesComputedValue(instruction, field)) {
                return false;
            }
        }
        Set<AbstractInsnNode> reached = new HashSet<>();
        ArrayDeque<AbstractInsnNode> pending = new ArrayDeque<>(List.of(method.instructions.getFirst()));
        while (!pending.isEmpty()) {
            AbstractInsnNode instruction = pending.remove();
            if (isStore(instruction, field)) {
                return false;
            }
            if (reached.add(instruction)) {
                addSuccessors(instruction, field, pending);
            }
        }
        return true;
    }

    private void addSuccessors(AbstractInsnNode instruction, String field, ArrayDeque<AbstractInsnNode> pending) {
        int opcode = instruction.getOpcode();
        boolean fallsThrough = opcode != GOTO && opcode != ATHROW && !Instructions.isReturn(instruction);
        if (instruction instanceof JumpInsnNode jump) {
            boolean testsField = isZeroTest(jump) && yieldsField(testedValue(jump), field);
            boolean jumpsIfEmpty = opcode == IFEQ || opcode == IFNULL;
            if (!testsField || !jumpsIfEmpty) {
                pending.add(jump.label);
            }
            fallsThrough &= !testsField || jumpsIfEmpty;
        } else if (instruction instanceof LabelNode) {
            for (TryCatchBlockNode block : method.tryCatchBlocks) {
                if (block.start == instruction) {
                    pending.add(block.handler);
                }
            }
        } else {
            pending.addAll(Instructions.targetsOf(instruction));
        }
        if (fallsThrough && instruction.getNext() != null) {
            pending.add(instruction.getNext());
        }
    }

    private static boolean isZeroTest(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        return opcode == IFEQ || opcode == IFNE || opcode == IFNULL || opcode == IFNONNULL;
    }

    private static @Nullable AbstractInsnNode testedValue(JumpInsnNode test) {
        AbstractInsnNode before = Instructions.previous(test);
        boolean comparesFloat =
                Instructions.opcode(before) == FCMPL && Instructions.opcode(Instructions.previous(before)) == FCONST_0;
        return comparesFloat ? Instructions.previous(Instructions.previous(before)) : before;
    }

    private boolean yieldsField(@Nullable AbstractInsnNode producer, String field) {
        AbstractInsnNode source = sourceOf(producer);
        AbstractInsnNode holder = Instructions.previous(source);
        boolean onAnotherObject = Instructions.opcode(source) == GETFIELD
                && (method.access & ACC_STATIC) == 0
                && holder instanceof VarInsnNode load
                && load.var != 0;
        return !onAnotherObject
                && Instructions.isFieldRead(source)
                && source instanceof FieldInsnNode read
                && keyOf(read).equals(field);
    }

    /** Neither a constant, as a flag stores, nor an argument, as a setter does, nor the field's own value plus one. */
    private boolean storesComputedValue(AbstractInsnNode store, String field) {
        AbstractInsnNode source = sourceOf(Instructions.previous(store));
        if (Instructions.isConstant(source) || Instructions.isLocalLoad(source)) {
            return false;
        }
        AbstractInsnNode operand = Instructions.previous(source);
        boolean adds = Instructions.opcode(source) == IADD || Instructions.opcode(source) == ISUB;
        AbstractInsnNode base = Instructions.previous(operand);
        return !(adds
                && Instructions.isConstant(operand)
                && !Instructions.isLocalLoad(base)
                && yieldsField(base, field));
    }

    /** Looks back through copies and locals for what made a value. Null if it comes from several paths. */
    private static @Nullable AbstractInsnNode sourceOf(@Nullable AbstractInsnNode producer) {
        int opcode = Instructions.opcode(producer);
        if (opcode == DUP || opcode == DUP_X1 || opcode == CHECKCAST) {
            return sourceOf(Instructions.previous(producer));
        }
        if (Instructions.isLocalStore(producer) && Instructions.opcode(Instructions.previous(producer)) == DUP) {
            return sourceOf(Instructions.previous(producer));
        }
        if (Instructions.isLocalLoad(producer) && producer instanceof VarInsnNode load) {
            for (AbstractInsnNode each = load.getPrevious(); each != null; each = each.getPrevious()) {
                if (Instructions.isLocalStore(each) && ((VarInsnNode) each).var == load.var) {
                    AbstractInsnNode stored = Instructions.previous(each);
                    // The last of several stores, such as "if (h == 0) h = 1", says nothing about the others.
                    return Instructions.isConstant(stored) ? null : sourceOf(stored);
                }
            }
        }
        return producer;
    }

    private static boolean isStore(AbstractInsnNode instruction, String field) {
        return instruction instanceof FieldInsnNode access
                && !Instructions.isFieldRead(access)
                && keyOf(access).equals(field);
    }
}
