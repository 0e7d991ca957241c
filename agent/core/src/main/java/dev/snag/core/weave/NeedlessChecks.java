package dev.snag.core.weave;

import static java.util.Objects.requireNonNull;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import dev.snag.core.base.Instructions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Finds the accesses to plain fields whose hook would surely do nothing: a read that repeats one of the same
 * epoch, and an access to an object that its constructor cannot have released yet.
 *
 * <p>It follows straight code, and forgets all it knows wherever a jump may land or a release may happen.
 */
final class NeedlessChecks {
    private final ClassCode type;
    private final Set<AbstractInsnNode> needless = new HashSet<>();

    /** For each local, the fields of its object that have been checked in this epoch. */
    private final Map<Integer, Set<String>> checked = new HashMap<>();

    private boolean thisIsNewborn;

    private NeedlessChecks(MethodCode code) {
        type = code.type;
        thisIsNewborn = code.isConstructor();
    }

    /** Call before any hook is inserted. */
    static Set<AbstractInsnNode> in(MethodCode code) {
        Set<LabelNode> landings = new HashSet<>();
        for (TryCatchBlockNode block : code.method.tryCatchBlocks) {
            landings.add(block.handler);
        }
        for (AbstractInsnNode instruction : code.method.instructions) {
            landings.addAll(Instructions.targetsOf(instruction));
        }
        NeedlessChecks checks = new NeedlessChecks(code);
        List<AbstractInsnNode> straight = new ArrayList<>();
        for (AbstractInsnNode instruction : code.method.instructions) {
            if (checks.mayRelease(instruction)
                    || (instruction instanceof LabelNode && landings.contains(instruction))) {
                checks.checked.clear();
                checks.thisIsNewborn = false;
                straight.clear();
            } else if (instruction.getOpcode() >= 0) {
                checks.follow(instruction, straight);
                straight.add(instruction);
            }
        }
        return checks.needless;
    }

    private boolean mayRelease(AbstractInsnNode instruction) {
        return !Quiet.is(instruction, type)
                || (instruction.getOpcode() == PUTFIELD && Quiet.isUnknownField(instruction, type));
    }

    private void follow(AbstractInsnNode instruction, List<AbstractInsnNode> before) {
        if (instruction instanceof VarInsnNode store && store.getOpcode() == ASTORE) {
            checked.remove(store.var);
            thisIsNewborn &= store.var != 0;
        } else if (instruction instanceof FieldInsnNode access && !Quiet.isUnknownField(access, type)) {
            int holder = holderOf(access, before);
            if (holder < 0) {
                return;
            }
            checked.putIfAbsent(holder, new HashSet<>());
            boolean repeated = !requireNonNull(checked.get(holder)).add(LazyCaches.keyOf(access));
            if ((holder == 0 && thisIsNewborn) || (repeated && access.getOpcode() == GETFIELD)) {
                needless.add(access);
            }
        }
    }

    /** The local from which the object was just loaded, or -1. */
    private static int holderOf(FieldInsnNode access, List<AbstractInsnNode> before) {
        int at = before.size() - 1;
        AbstractInsnNode last = at < 0 ? null : before.get(at);
        if (access.getOpcode() == PUTFIELD) {
            at = Instructions.isLocalLoad(last) || Instructions.isConstant(last) ? at - 1 : -1;
        } else if (access.getOpcode() != GETFIELD) {
            at = -1;
        } else if (Instructions.opcode(last) == DUP) {
            at--;
        }
        return at >= 0 && before.get(at) instanceof VarInsnNode load && load.getOpcode() == ALOAD ? load.var : -1;
    }
}
