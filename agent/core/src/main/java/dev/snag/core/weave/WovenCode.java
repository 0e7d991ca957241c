package dev.snag.core.weave;

import dev.snag.runtime.Vm;
import dev.snag.runtime.hooks.LibraryHooks;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Recognises code that has its hooks already, as when a tool redefines a class from its present bytes. Only woven code names
 * the runtime, so it needs no mark that a tool could drop.
 */
final class WovenCode {
    private static final String RUNTIME =
            Vm.class.getPackageName().replace('.', '/').concat("/");
    /** The advice for libraries is added before the weaver sees the class. */
    private static final String LIBRARY_HOOKS = Type.getInternalName(LibraryHooks.class);

    private static final int CONSTANT_CLASS = 7;

    private WovenCode() {}

    /** Looks only at the constant pool. */
    static boolean isIn(ClassReader reader) {
        for (int index = 1; index < reader.getItemCount(); index++) {
            int entry = reader.getItem(index);
            if (entry > 0
                    && reader.readByte(entry - 1) == CONSTANT_CLASS
                    && startsWithRuntime(reader, reader.getItem(reader.readUnsignedShort(entry)))) {
                return true;
            }
        }
        return false;
    }

    static boolean isIn(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions) {
            if ((instruction instanceof MethodInsnNode call
                            && call.owner.startsWith(RUNTIME)
                            && !call.owner.equals(LIBRARY_HOOKS))
                    || (instruction instanceof FieldInsnNode access && access.owner.startsWith(RUNTIME))
                    || (instruction instanceof InvokeDynamicInsnNode dynamic
                            && dynamic.bsm.getOwner().startsWith(RUNTIME))) {
                return true;
            }
        }
        return false;
    }

    /** {@code text} is the offset of a length and that many bytes. */
    private static boolean startsWithRuntime(ClassReader reader, int text) {
        int length = Math.min(reader.readUnsignedShort(text), RUNTIME.length());
        int same = 0;
        while (same < length && reader.readByte(text + 2 + same) == RUNTIME.charAt(same)) {
            same++;
        }
        return same == RUNTIME.length();
    }
}
