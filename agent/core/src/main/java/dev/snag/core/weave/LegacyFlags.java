package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_ABSTRACT;
import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;

import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InnerClassNode;
import org.objectweb.asm.tree.MethodNode;

/** Drops the modifiers that old compilers emitted, and that the JVM tolerates only in class files before Java 5. */
final class LegacyFlags {
    private LegacyFlags() {}

    static void repair(ClassNode node) {
        if ((node.access & ACC_INTERFACE) != 0) {
            node.access &= ~Opcodes.ACC_SUPER;
        }
        for (InnerClassNode inner : node.innerClasses) {
            if ((inner.access & ACC_INTERFACE) != 0) {
                inner.access &= ~Opcodes.ACC_SUPER;
            }
        }
        for (MethodNode method : node.methods) {
            if ((method.access & ACC_ABSTRACT) != 0) {
                method.access &= ~(ACC_SYNCHRONIZED | Opcodes.ACC_STRICT);
            }
        }
    }
}
