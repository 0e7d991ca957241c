package dev.snag.core.testing;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodNode;

/** One change to a test framework. It adds no branch, so the methods' stack map frames stay valid. */
interface FrameworkWeaver {
    boolean wants(String className, ClassLoader loader);

    void weave(String className, MethodNode method);

    /**
     * Whether a framework in this loader can call a class of {@code snag-testing}. If the parent has that class, it is linked to
     * the parent's copy of the framework. This asks for files, since a class that a transformer loads is never rewritten.
     */
    static boolean hasOwnHooks(ClassLoader loader, String hooks) {
        ClassLoader parent = loader.getParent();
        return sees(loader, hooks) && (parent == null || !sees(parent, hooks));
    }

    static boolean sees(ClassLoader loader, String className) {
        return loader.getResource(className + ".class") != null;
    }

    static void insertBeforeEach(MethodNode method, Predicate<AbstractInsnNode> wanted, Supplier<InsnList> code) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (wanted.test(instruction)) {
                method.instructions.insertBefore(instruction, code.get());
            }
        }
    }
}
