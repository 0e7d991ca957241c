package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ACC_VOLATILE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V1_8;

import dev.snag.runtime.code.WovenField;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Makes room in a huge method by moving its accesses to static fields into small methods, which then take the hooks. A call
 * is as long as the access that it replaces.
 *
 * <p>Generated tables are full of such accesses, and each needs a hook even where nothing is checked: another class's field
 * may be volatile, and its class may have been initialised by another thread. Instance fields stay where they are, because
 * moving them would change the message of a {@code NullPointerException}.
 */
final class StaticAccessors {
    private StaticAccessors() {}

    /** Returns the accessors, for the caller to add to the class. */
    static List<MethodNode> extractFrom(MethodNode method, ClassCode type) {
        ClassNode node = type.node();
        boolean inInterface = (node.access & ACC_INTERFACE) != 0;
        if (inInterface && (node.version & 0xFFFF) < V1_8) {
            return List.of();
        }
        Map<String, MethodNode> accessors = new LinkedHashMap<>();
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof FieldInsnNode access && isMovable(access, method, type)) {
                String key = access.getOpcode() + access.owner + "." + access.name + ":" + access.desc;
                MethodNode accessor = accessors.get(key);
                if (accessor == null) {
                    int number = node.methods.size() + accessors.size();
                    accessor = accessorFor(access, "access" + WovenField.MARK + number);
                    accessors.put(key, accessor);
                }
                method.instructions.set(
                        access, new MethodInsnNode(INVOKESTATIC, node.name, accessor.name, accessor.desc, inInterface));
            }
        }
        return new ArrayList<>(accessors.values());
    }

    /** A static initialiser must set its final fields itself, and gets no hooks for its own. */
    private static boolean isMovable(FieldInsnNode access, MethodNode method, ClassCode type) {
        if (access.getOpcode() != GETSTATIC && access.getOpcode() != PUTSTATIC) {
            return false;
        }
        WovenField own = type.declared(access);
        return own == null
                ? !ClassCode.isJdkName(access.owner)
                : (own.modifiers & ACC_VOLATILE) != 0 && !method.name.equals("<clinit>");
    }

    private static MethodNode accessorFor(FieldInsnNode access, String name) {
        Type value = Type.getType(access.desc);
        boolean reads = access.getOpcode() == GETSTATIC;
        String descriptor = reads ? Type.getMethodDescriptor(value) : Type.getMethodDescriptor(Type.VOID_TYPE, value);
        MethodNode accessor = new MethodNode(ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, name, descriptor, null, null);
        if (!reads) {
            accessor.instructions.add(new VarInsnNode(value.getOpcode(ILOAD), 0));
        }
        accessor.instructions.add(new FieldInsnNode(access.getOpcode(), access.owner, access.name, access.desc));
        accessor.instructions.add(new InsnNode(reads ? value.getOpcode(IRETURN) : RETURN));
        accessor.maxLocals = value.getSize();
        accessor.maxStack = value.getSize();
        return accessor;
    }
}
