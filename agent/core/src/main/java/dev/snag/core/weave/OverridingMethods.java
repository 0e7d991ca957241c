package dev.snag.core.weave;

import dev.snag.runtime.code.Overrides;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.race.Operation;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;

/** Finds a class's {@link Overrides}. */
final class OverridingMethods {
    /** No other method of a collection is built on these. */
    private static final Set<String> OF_ANY_OBJECT = Set.of("clone", "equals", "hashCode", "toString");

    private OverridingMethods() {}

    static void note(ClassNode type, MethodNode method, WovenClass woven) {
        boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
        if ((!inInterface && "java/lang/Object".equals(type.superName))
                || (method.access & Opcodes.ACC_ABSTRACT) != 0
                || Operation.named(method.name) == null
                || !ClassCode.hasOnlyJdkTypes(method.desc)) {
            return;
        }
        Overrides overrides = woven.overrides != null ? woven.overrides : new Overrides();
        overrides.methods.add(Overrides.signature(method.name, Type.getArgumentCount(method.desc)));
        overrides.opaque |= !inInterface && !OF_ANY_OBJECT.contains(method.name) && !onlyExtends(type, method);
        woven.overrides = overrides;
    }

    /** Whether the method passes the call on to the superclass, with no lock. */
    private static boolean onlyExtends(ClassNode type, MethodNode method) {
        // A finally block is how a lock of any other kind is released.
        if ((method.access & Opcodes.ACC_SYNCHRONIZED) != 0 || hasFinally(method)) {
            return false;
        }
        boolean passesOn = false;
        boolean callsSibling = false;
        boolean readsField = false;
        for (AbstractInsnNode instruction : method.instructions) {
            if (instruction.getOpcode() == Opcodes.MONITORENTER) {
                return false;
            }
            readsField |= instruction instanceof FieldInsnNode;
            if (instruction instanceof MethodInsnNode call) {
                if (call.owner.startsWith("java/util/concurrent/locks/")) {
                    return false;
                }
                callsSibling |= call.owner.equals(type.name)
                        && Operation.named(call.name) != null
                        && ClassCode.hasOnlyJdkTypes(call.desc);
                boolean bridges = (method.access & Opcodes.ACC_BRIDGE) != 0 && call.owner.equals(type.name);
                passesOn |= bridges
                        ? ClassCode.hasOnlyJdkTypes(call.desc) || targetOnlyExtends(type, call)
                        : call.getOpcode() == Opcodes.INVOKESPECIAL && call.name.equals(method.name);
            }
        }
        // With no field to read, it has nothing else to keep elements in.
        return passesOn || (callsSibling && !readsField);
    }

    private static boolean hasFinally(MethodNode method) {
        for (TryCatchBlockNode block : method.tryCatchBlocks) {
            if (block.type == null) {
                return true;
            }
        }
        return false;
    }

    private static boolean targetOnlyExtends(ClassNode type, MethodInsnNode call) {
        for (MethodNode target : type.methods) {
            if (target.name.equals(call.name)
                    && target.desc.equals(call.desc)
                    && (target.access & Opcodes.ACC_BRIDGE) == 0) {
                return onlyExtends(type, target);
            }
        }
        return false;
    }
}
