package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKEDYNAMIC;
import static org.objectweb.asm.Opcodes.JSR;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.NEW;
import static org.objectweb.asm.Opcodes.PUTFIELD;
import static org.objectweb.asm.Opcodes.RET;

import java.lang.reflect.Modifier;
import java.util.Set;
import org.objectweb.asm.ConstantDynamic;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Which instructions surely neither release nor acquire. */
final class Quiet {
    /** Their methods run no application code and take no lock that counts. */
    static final Set<String> NUMBER_CLASSES = Set.of(
            "java/lang/Boolean",
            "java/lang/Byte",
            "java/lang/Character",
            "java/lang/Double",
            "java/lang/Float",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Math",
            "java/lang/Short",
            "java/lang/StrictMath");

    private Quiet() {}

    /** An instance field that is not known passes, although it may be volatile: see {@link #isUnknownField}. */
    static boolean is(AbstractInsnNode instruction, ClassCode type) {
        if (instruction instanceof MethodInsnNode call) {
            boolean takesPrimitives =
                    call.desc.lastIndexOf('L', call.desc.indexOf(')')) < 0 && !call.desc.contains("[");
            return takesPrimitives
                    && (NUMBER_CLASSES.contains(call.owner)
                            || call.owner.equals("java/lang/String")
                            || (call.owner.equals("java/lang/Object") && call.name.equals("<init>")));
        }
        if (instruction instanceof FieldInsnNode access) {
            Integer modifiers = type.modifiersOf(access);
            // Another class's static field may run its initialiser.
            return modifiers != null
                    ? !Modifier.isVolatile(modifiers)
                    : access.getOpcode() == GETFIELD || access.getOpcode() == PUTFIELD;
        }
        if (instruction instanceof LdcInsnNode constant) {
            return !(constant.cst instanceof ConstantDynamic);
        }
        return switch (instruction.getOpcode()) {
            case INVOKEDYNAMIC, MONITORENTER, MONITOREXIT, NEW, JSR, RET -> false;
            default -> true;
        };
    }

    static boolean isUnknownField(AbstractInsnNode instruction, ClassCode type) {
        return instruction instanceof FieldInsnNode access && type.modifiersOf(access) == null;
    }
}
