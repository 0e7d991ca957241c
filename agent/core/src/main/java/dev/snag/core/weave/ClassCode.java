package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.V1_6;

import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** A class that is being rewritten. */
record ClassCode(ClassNode node, WovenClass woven, Module module, SpecialCase special) {
    boolean hasFrames() {
        return (node.version & 0xFFFF) >= V1_6;
    }

    /** The field that an instruction means, if this class declares it. */
    @Nullable
    WovenField declared(FieldInsnNode access) {
        return access.owner.equals(node.name) ? woven.field(access.name) : null;
    }

    /** Whether using the class may have had to wait for a static initialiser, its own or a superclass's. */
    boolean mayHaveInitializer() {
        return woven.initialization != null || (node.superName != null && !isJdkName(node.superName));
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
