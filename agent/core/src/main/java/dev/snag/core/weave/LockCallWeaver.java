package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.hooks.LockHooks;
import dev.snag.runtime.hooks.StampedLockHooks;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Leaves word of the call site for the hooks inside the JDK's locks, which cannot see who called them. */
final class LockCallWeaver implements InstructionWeaver {
    private static final Hook CALLING = Hook.of(LockHooks.class, "calling");
    private static final Hook VALIDATED_SO_FAR = Hook.of(StampedLockHooks.class, "validatedSoFar");
    private static final String STAMPED_LOCK = "java/util/concurrent/locks/StampedLock";

    private final MethodCode code;
    private final LockFields fields;

    LockCallWeaver(MethodCode code, LockFields fields) {
        this.code = code;
        this.fields = fields;
    }

    static boolean isLockCall(String owner, String name, String descriptor) {
        if (name.equals("wait")) {
            return descriptor.equals("()V") || descriptor.equals("(J)V") || descriptor.equals("(JI)V");
        }
        if (owner.equals(STAMPED_LOCK)) {
            return descriptor.endsWith(")J") && name.contains("Lock");
        }
        if (owner.equals("java/util/concurrent/Semaphore")) {
            return name.startsWith("acquire") || name.equals("tryAcquire");
        }
        boolean locks = name.startsWith("tryLock") || (descriptor.equals("()V") && name.startsWith("lock"));
        return owner.startsWith("java/util/concurrent/locks/")
                ? locks || name.startsWith("await")
                : locks && !ClassCode.isJdkName(owner);
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (!(instruction instanceof MethodInsnNode call) || call.getOpcode() == INVOKESTATIC) {
            return;
        }
        // In the JDK, a lock of some other class would leave the word for the next one to find.
        boolean surelyHooked = ClassCode.isJdkName(call.owner) || call.name.equals("wait");
        if (isLockCall(call.owner, call.name, call.desc) && (surelyHooked || code.plan.role() == Role.APPLICATION)) {
            code.snippet().at(fields.siteOf(call)).call(CALLING).before(call);
        } else if (code.plan.checksAccesses() && isStampedCall(call, "validate") && validatesAgain(call)) {
            code.snippet().op(DUP).thread().call(VALIDATED_SO_FAR).after(call);
        }
    }

    /** Whether the code goes on to validate the same stamp: further down, or by a loop that takes no new one. */
    private boolean validatesAgain(MethodInsnNode validation) {
        AbstractInsnNode each = validation.getNext();
        for (boolean looped = false; each != null && !isStampedCall(each, "tryOptimisticRead"); each = each.getNext()) {
            if (isStampedCall(each, "validate")) {
                return true;
            }
            InsnList instructions = code.method.instructions;
            if (!looped
                    && each instanceof JumpInsnNode jump
                    && instructions.indexOf(jump.label) < instructions.indexOf(validation)) {
                // The usual retry loop goes back with a read lock, which ends the optimistic reading anyway.
                looped = true;
                each = jump.label;
            }
        }
        return false;
    }

    private static boolean isStampedCall(AbstractInsnNode instruction, String name) {
        return instruction instanceof MethodInsnNode call && call.owner.equals(STAMPED_LOCK) && call.name.equals(name);
    }
}
