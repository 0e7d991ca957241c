package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.PUTSTATIC;

import dev.snag.core.base.Instructions;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.hooks.MonitorHooks;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Finds the field from which a lock is taken, or into which a new one is stored, so that findings can name it. */
final class LockFields implements InstructionWeaver {
    private static final Hook NAMING = Hook.of(MonitorHooks.class, "naming");
    private static final Set<String> LOCK_CLASSES = Set.of(
            "java/lang/Object",
            "java/util/concurrent/Semaphore",
            "java/util/concurrent/locks/ReentrantLock",
            "java/util/concurrent/locks/ReentrantReadWriteLock",
            "java/util/concurrent/locks/StampedLock");

    private final MethodCode code;

    /** By the instruction that locks or stores. Looking back works only before hooks are inserted. */
    private final Map<AbstractInsnNode, String> names = new HashMap<>();

    LockFields(MethodCode code) {
        this.code = code;
    }

    int siteOf(AbstractInsnNode acquisition) {
        return code.lockSite(names.get(acquisition));
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        if (code.plan.role() != Role.APPLICATION) {
            return;
        }
        int opcode = instruction.getOpcode();
        AbstractInsnNode field = null;
        if (opcode == PUTFIELD || opcode == PUTSTATIC) {
            boolean newLock = Instructions.previous(instruction) instanceof MethodInsnNode call
                    && call.name.equals("<init>")
                    && LOCK_CLASSES.contains(call.owner)
                    && ((FieldInsnNode) instruction).desc.startsWith("L");
            field = newLock ? instruction : null;
        } else if (opcode == MONITORENTER
                || (instruction instanceof MethodInsnNode call
                        && call.desc.startsWith("()")
                        && LockCallWeaver.isLockCall(call.owner, call.name, call.desc))) {
            field = Instructions.previous(instruction);
            while (field != null && passesLockOn(field)) {
                field = Instructions.previous(field);
            }
            field = Instructions.isFieldRead(field) ? field : null;
        }
        if (field instanceof FieldInsnNode named && !named.name.startsWith("this$") && !named.name.startsWith("val$")) {
            names.put(instruction, LockNames.simpleName(named.owner.replace('/', '.')) + "." + named.name);
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof FieldInsnNode && names.containsKey(instruction)) {
            code.snippet()
                    .op(DUP)
                    .thread()
                    .push(siteOf(instruction))
                    .call(NAMING)
                    .before(instruction);
        }
    }

    private static boolean passesLockOn(AbstractInsnNode instruction) {
        return instruction.getOpcode() == DUP
                || (instruction.getOpcode() == ASTORE && Instructions.opcode(Instructions.previous(instruction)) == DUP)
                || (instruction instanceof MethodInsnNode call
                        && call.desc.startsWith("()L")
                        && (call.name.equals("readLock") || call.name.equals("writeLock")));
    }
}
