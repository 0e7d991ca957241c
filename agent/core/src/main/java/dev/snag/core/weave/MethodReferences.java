package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;

import dev.snag.runtime.code.Bridge;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.hooks.BridgeHooks;
import org.objectweb.asm.Handle;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives a method reference such as {@code list::add} a call instruction to hook, by linking it to a {@link Bridge}. */
final class MethodReferences {
    private static final Hook LINK = Hook.of(BridgeHooks.class, "metafactory");
    private static final Handle BOOTSTRAP =
            new Handle(H_INVOKESTATIC, LINK.owner(), LINK.name(), LINK.descriptor(), false);

    private MethodReferences() {}

    /** Returns whether the method has changed. */
    static boolean bridge(ClassCode type, MethodNode method, Plan plan) {
        String name = method.name.equals("<init>") ? "new" : method.name.equals("<clinit>") ? "static" : method.name;
        boolean changed = false;
        int line = -1;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction instanceof LineNumberNode number) {
                line = number.line;
            } else if (instruction instanceof InvokeDynamicInsnNode dynamic
                    && isPlainLambda(dynamic)
                    && dynamic.bsmArgs[1] instanceof Handle target
                    && needsBridge(target, plan)) {
                int site = Sites.add(new BridgeClass(type.woven(), name, line, opcodeOf(target), target));
                dynamic.bsm = BOOTSTRAP;
                dynamic.bsmArgs = new Object[] {dynamic.bsmArgs[0], target, dynamic.bsmArgs[2], site};
                changed = true;
            }
        }
        return changed;
    }

    /** Whether it makes the object of a lambda or a method reference, bridged or not. */
    static boolean makesLambda(InvokeDynamicInsnNode dynamic) {
        return dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory") || dynamic.bsm.equals(BOOTSTRAP);
    }

    /** A serializable lambda's form names its target, so it is left alone. */
    private static boolean isPlainLambda(InvokeDynamicInsnNode dynamic) {
        return dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && dynamic.bsm.getName().equals("metafactory");
    }

    private static boolean needsBridge(Handle target, Plan plan) {
        String owner = target.getOwner();
        String name = target.getName();
        int opcode = opcodeOf(target);
        if (opcode >= 0 && plan.explores() && ScheduleWeavers.hookAtCallSite(owner, name)) {
            return true;
        }
        if (opcode < 0 || !ClassCode.isJdkName(owner) || (owner.equals("java/lang/Object") && !name.equals("wait"))) {
            return false;
        }
        return LockCallWeaver.isLockCall(owner, name, target.getDesc())
                || (plan.followsOrdering() && RegistryWeaver.hooks(owner, name))
                || (plan.checksAccesses()
                        && (ObjectCalls.onReceiver(opcode, owner, name, target.getDesc()) != null
                                || ObjectWeaver.isEntryAccess(owner, name)
                                || BulkArrayCalls.of(owner, name, target.getDesc()) != null
                                || (owner.equals("java/util/Collections") && name.equals("sort"))));
    }

    private static int opcodeOf(Handle target) {
        return switch (target.getTag()) {
            case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
            case H_INVOKEINTERFACE -> INVOKEINTERFACE;
            case H_INVOKESTATIC -> INVOKESTATIC;
            default -> -1;
        };
    }
}
