package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.V1_6;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** A class that is being rewritten. */
record ClassCode(ClassNode node, WovenClass woven, Module module, SpecialCase special, Neighbours neighbours) {
    boolean hasFrames() {
        return (node.version & 0xFFFF) >= V1_6;
    }

    /** The field that an instruction means, if this class declares it. */
    @Nullable
    WovenField declared(FieldInsnNode access) {
        return access.owner.equals(node.name) ? woven.field(access.name) : null;
    }

    /** The modifiers of the field that an instruction means. Null if it is another class's, and static or not known. */
    @Nullable
    Integer modifiersOf(FieldInsnNode access) {
        WovenField own = declared(access);
        if (own != null) {
            return own.modifiers;
        }
        boolean isStatic = access.getOpcode() == GETSTATIC || access.getOpcode() == PUTSTATIC;
        return isStatic || woven.role != Role.APPLICATION ? null : neighbours.modifiersOf(access);
    }

    /** Whether using the class may have had to wait for a static initialiser, its own or a supertype's. */
    boolean mayHaveInitializer() {
        return woven.initialization != null || mayInheritInitializer();
    }

    boolean mayInheritInitializer() {
        return (node.superName != null && !isJdkName(node.superName)) || hasOwnInterface();
    }

    /** Whether it names an interface that is not the JDK's. */
    boolean hasOwnInterface() {
        for (String implemented : node.interfaces) {
            if (!isJdkName(implemented)) {
                return true;
            }
        }
        return false;
    }

    /** Only {@code java.*} is surely the JDK's without loading the class. */
    static boolean isJdkName(String internalName) {
        return internalName.startsWith("java/");
    }

    /** Whether a method with this descriptor could be one of the JDK's. */
    static boolean hasOnlyJdkTypes(String descriptor) {
        for (int at = descriptor.indexOf('L'); at >= 0; at = descriptor.indexOf('L', descriptor.indexOf(';', at))) {
            if (!descriptor.startsWith("java/", at + 1)) {
                return false;
            }
        }
        return true;
    }
}
