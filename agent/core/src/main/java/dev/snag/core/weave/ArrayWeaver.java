package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.AASTORE;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ANEWARRAY;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.DUP2_X1;
import static org.objectweb.asm.Opcodes.DUP2_X2;
import static org.objectweb.asm.Opcodes.DUP_X2;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.IALOAD;
import static org.objectweb.asm.Opcodes.IASTORE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.LALOAD;
import static org.objectweb.asm.Opcodes.MULTIANEWARRAY;
import static org.objectweb.asm.Opcodes.NEWARRAY;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.POP2;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.hooks.ArrayHooks;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Hooks loads and stores of array elements, and the births of arrays. */
final class ArrayWeaver implements InstructionWeaver {
    static final Hook BORN = Hook.of(ArrayHooks.class, "born");

    private static final Hook READ = Hook.of(ArrayHooks.class, "read");
    private static final Hook WRITE = Hook.of(ArrayHooks.class, "write");

    /** The type that each store instruction takes, in the order of their opcodes. */
    private static final Type[] STORED = {
        Type.INT_TYPE,
        Type.LONG_TYPE,
        Type.FLOAT_TYPE,
        Type.DOUBLE_TYPE,
        Type.getType(Object.class),
        Type.INT_TYPE,
        Type.INT_TYPE,
        Type.INT_TYPE
    };

    private final MethodCode code;

    /** Accesses that cannot race, or whose races are not the application's. */
    private final Set<AbstractInsnNode> exempt = new HashSet<>();

    private int probesLocal = -1;
    private boolean inEnumSwitch;

    ArrayWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode == NEWARRAY || opcode == ANEWARRAY) {
            exemptInitializer(instruction);
        } else if (opcode == GETSTATIC && ((FieldInsnNode) instruction).name.startsWith("$SwitchMap$")) {
            inEnumSwitch = true;
        } else if (opcode == IALOAD
                && inEnumSwitch
                && Instructions.previous(instruction) instanceof MethodInsnNode call
                && call.name.equals("ordinal")) {
            inEnumSwitch = false;
            exempt.add(instruction);
        } else if (opcode == ASTORE && probesLocal < 0 && yieldsProbes(Instructions.previous(instruction))) {
            probesLocal = ((VarInsnNode) instruction).var;
        } else if (opcode == ALOAD && ((VarInsnNode) instruction).var == probesLocal) {
            exempt.add(Instructions.next(Instructions.next(Instructions.next(instruction))));
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        int opcode = instruction.getOpcode();
        if (opcode == NEWARRAY || opcode == ANEWARRAY || opcode == MULTIANEWARRAY) {
            code.snippet().op(DUP).thread().push(code.site()).call(BORN).after(instruction);
        } else if (Instructions.isArrayLoad(instruction) && !exempt.contains(instruction)) {
            // stack: array, index -> array, index, array, index -> array, index, value -> value, array, index
            code.snippet().op(DUP2).before(instruction);
            boolean wide = opcode == LALOAD || opcode == DALOAD;
            check(instruction, READ, code.snippet().op(wide ? DUP2_X2 : DUP_X2, wide ? POP2 : POP));
        } else if (opcode == AASTORE && !exempt.contains(instruction)) {
            // A temporary would keep the value alive.
            // stack: array, index, value -> value, array, index -> array, index, array, index, value -> array, index
            code.snippet().op(DUP_X2, POP, DUP2_X1, DUP2_X1, POP2).before(instruction);
            check(instruction, WRITE, code.snippet());
        } else if (Instructions.isArrayStore(instruction) && !exempt.contains(instruction)) {
            // stack: array, index, value -> array, index, array, index, value -> array, index
            Type value = STORED[opcode - IASTORE];
            int temporary = code.temporaries(value.getSize());
            code.snippet()
                    .store(value, temporary)
                    .op(DUP2)
                    .load(value, temporary)
                    .before(instruction);
            check(instruction, WRITE, code.snippet());
        }
    }

    /** stack: array, index -> nothing */
    private void check(AbstractInsnNode access, Hook hook, Snippet snippet) {
        snippet.at(code.site()).call(hook).after(access);
    }

    /** The stores of <code>{1, 2, x}</code> go into an array that is still only on the stack. */
    private void exemptInitializer(AbstractInsnNode allocation) {
        AbstractInsnNode copy = Instructions.next(allocation);
        while (Instructions.opcode(copy) == DUP && Instructions.isConstant(Instructions.next(copy))) {
            AbstractInsnNode value = Instructions.next(Instructions.next(copy));
            AbstractInsnNode store = Instructions.next(value);
            boolean simple = Instructions.isConstant(value)
                    || Instructions.isLocalLoad(value)
                    || Instructions.opcode(value) == GETSTATIC;
            if (store instanceof MethodInsnNode boxing
                    && boxing.getOpcode() == INVOKESTATIC
                    && Type.getArgumentCount(boxing.desc) == 1) {
                store = Instructions.next(store);
            }
            if (!simple || !Instructions.isArrayStore(store)) {
                return;
            }
            exempt.add(store);
            copy = Instructions.next(store);
        }
    }

    /** JaCoCo fetches its coverage probes at the start of each method, and sets them without synchronisation. */
    private static boolean yieldsProbes(@Nullable AbstractInsnNode instruction) {
        AbstractInsnNode source =
                Instructions.opcode(instruction) == CHECKCAST ? Instructions.previous(instruction) : instruction;
        if (Instructions.opcode(source) == PUTSTATIC && source instanceof FieldInsnNode field) {
            return field.name.equals("$jacocoData");
        }
        return (source instanceof MethodInsnNode call && call.name.equals("$jacocoInit"))
                || (source instanceof LdcInsnNode constant
                        && constant.cst instanceof ConstantDynamic dynamic
                        && dynamic.getName().equals("$jacocoData"));
    }
}
