package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ARRAYLENGTH;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP_X1;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IINC;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.WovenField;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.IincInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds how far the index of each array access in a loop moves from one iteration to the next, by following sums of the
 * loop's counters through the operand stack.
 *
 * <p>A stride is <em>certain</em> if the access and its counters' increments run in every iteration, and the array and
 * the index come from nothing that another thread could change. Any other is a guess, which the hooks test.
 */
final class Strides {
    /** How a value changes from one iteration to the next. */
    record Stride(int step, boolean certain) {
        private static final int MAX_STEP = 1 << 16;
        private static final Stride FIXED = new Stride(0, true);
        private static final Stride IRREGULAR = new Stride(Integer.MIN_VALUE, false);

        private boolean isRegular() {
            return step != IRREGULAR.step;
        }

        private Stride plus(Stride other, int sign) {
            int sum = step + sign * other.step;
            return isRegular() && other.isRegular() && Math.abs(sum) <= MAX_STEP
                    ? new Stride(sum, certain && other.certain)
                    : IRREGULAR;
        }

        /** Of any other function of the two. */
        private Stride with(Stride other) {
            return step == 0 && other.step == 0 ? plus(other, 1) : IRREGULAR;
        }

        private Stride certainIf(boolean condition) {
            return new Stride(step, certain && condition);
        }
    }

    private final QuietLoop loop;
    private final ClassCode type;

    /** For the locals and fields that the loop changes. */
    private final Map<Object, Stride> variables = new HashMap<>();

    /** The top of the operand stack, one entry for each value. What lies below is irregular. */
    private final ArrayDeque<Stride> stack = new ArrayDeque<>();

    private final Map<AbstractInsnNode, Stride> found = new LinkedHashMap<>();

    private Strides(QuietLoop loop, ClassCode type) {
        this.loop = loop;
        this.type = type;
    }

    /** The accesses that walk through one array. */
    static Map<AbstractInsnNode, Stride> in(QuietLoop loop, ClassCode type) {
        Strides strides = new Strides(loop, type);
        for (AbstractInsnNode instruction : loop.body()) {
            strides.noteChange(instruction);
        }
        for (AbstractInsnNode instruction : loop.body()) {
            if (Instructions.previous(instruction) == null) {
                strides.stack.clear();
            }
            strides.follow(instruction);
        }
        return strides.found;
    }

    private void noteChange(AbstractInsnNode instruction) {
        if (instruction instanceof IincInsnNode increment) {
            variables.put(
                    increment.var,
                    strideOf(increment.var).plus(new Stride(increment.incr, loop.alwaysRuns(increment)), 1));
        } else if (Instructions.isLocalStore(instruction)) {
            variables.put(((VarInsnNode) instruction).var, Stride.IRREGULAR);
        } else if (instruction.getOpcode() == PUTFIELD || instruction.getOpcode() == PUTSTATIC) {
            FieldInsnNode store = (FieldInsnNode) instruction;
            variables.put(
                    store.name,
                    isIncrement(store) ? strideOf(store.name).plus(new Stride(1, false), 1) : Stride.IRREGULAR);
        }
    }

    private static boolean isIncrement(FieldInsnNode store) {
        AbstractInsnNode addition = Instructions.previous(store);
        addition = Instructions.opcode(addition) == DUP_X1 ? Instructions.previous(addition) : addition;
        return Instructions.opcode(addition) == IADD
                && Instructions.opcode(Instructions.previous(addition)) == ICONST_1;
    }

    private void follow(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (Instructions.isLocalLoad(instruction)) {
            stack.push(strideOf(((VarInsnNode) instruction).var));
        } else if (Instructions.isLocalStore(instruction)) {
            variables.put(((VarInsnNode) instruction).var, pop().certainIf(false));
        } else if (Instructions.isConstant(instruction)) {
            stack.push(Stride.FIXED);
        } else if (Instructions.isArrayLoad(instruction)) {
            stack.push(access(instruction));
        } else if (Instructions.isArrayStore(instruction)) {
            pop();
            access(instruction);
        } else if (instruction instanceof FieldInsnNode access) {
            followField(access);
        } else if (instruction instanceof MethodInsnNode call && !call.desc.endsWith("V")) {
            combine(Type.getArgumentCount(call.desc) + (opcode == INVOKESTATIC ? 0 : 1));
            stack.push(pop().certainIf(false));
        } else if (opcode == IADD || opcode == ISUB) {
            Stride right = pop();
            stack.push(pop().plus(right, opcode == IADD ? 1 : -1));
        } else if ((opcode >= Opcodes.INEG && opcode <= Opcodes.DNEG)
                || (opcode >= I2L && opcode <= Opcodes.I2S)
                || opcode == ARRAYLENGTH
                || opcode == CHECKCAST) {
            combine(1);
        } else if (opcode >= IADD && opcode <= LXOR) {
            combine(2);
        } else if (opcode != IINC) {
            shuffle(instruction);
        }
    }

    private void followField(FieldInsnNode access) {
        Stride value = Instructions.isFieldRead(access) ? strideOf(access.name) : pop();
        Stride holder = access.getOpcode() == GETFIELD || access.getOpcode() == PUTFIELD ? pop() : Stride.FIXED;
        if (Instructions.isFieldRead(access)) {
            WovenField own = type.declared(access);
            boolean isFinal = own != null && Modifier.isFinal(own.modifiers);
            stack.push(holder.step == 0 ? value.certainIf(isFinal && holder.certain) : Stride.IRREGULAR);
        }
    }

    /** An instruction that is not understood empties the stack. */
    private void shuffle(AbstractInsnNode instruction) {
        Stride top = pop();
        Stride below = pop();

        if (instruction.getOpcode() == DUP) {
            push(below, top, top);
        } else if (instruction.getOpcode() == DUP_X1) {
            push(top, below, top);
        } else if (instruction.getOpcode() == DUP2 && Instructions.isArrayLoad(Instructions.next(instruction))) {
            push(below, top, below, top);
        } else {
            stack.clear();
        }
    }

    private Stride access(AbstractInsnNode instruction) {
        Stride index = pop();
        Stride array = pop();
        if (array.step == 0 && index.step != 0 && index.isRegular()) {
            found.put(
                    instruction,
                    index.certainIf(array.certain
                            && loop.alwaysRuns(instruction)
                            && loop.unknownFields().isEmpty()));
        }
        return array.with(index).certainIf(false);
    }

    private void combine(int operands) {
        Stride result = Stride.FIXED;
        for (int i = 0; i < operands; i++) {
            result = result.with(pop());
        }
        stack.push(result);
    }

    private Stride pop() {
        return stack.isEmpty() ? Stride.IRREGULAR : stack.pop();
    }

    private Stride strideOf(Object localOrField) {
        return variables.getOrDefault(localOrField, Stride.FIXED);
    }

    private void push(Stride... values) {
        for (Stride value : values) {
            stack.push(value);
        }
    }
}
