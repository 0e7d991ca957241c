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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
 *
 * <p>The accessors are settled when the class is loaded. A redefinition can use those and must keep them, but gets no others.
 */
final class StaticAccessors {
    private StaticAccessors() {}

    /** Returns whether the method has changed. The accessors that it now calls come from {@link #missingFrom}. */
    static boolean extractFrom(MethodNode method, ClassCode type, boolean mayAdd) {
        ClassNode node = type.node();
        boolean inInterface = (node.access & ACC_INTERFACE) != 0;
        if (inInterface && (node.version & 0xFFFF) < V1_8) {
            return false;
        }
        Map<String, String> accessors = type.woven().accessors;
        boolean changed = false;
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof FieldInsnNode access && isMovable(access, method, type)) {
                String key = access.getOpcode() + "." + access.owner + "." + access.name + "." + access.desc;
                if (mayAdd) {
                    accessors.putIfAbsent(key, "access" + WovenField.MARK + accessors.size());
                }
                String name = accessors.get(key);
                if (name != null) {
                    method.instructions.set(
                            access,
                            new MethodInsnNode(INVOKESTATIC, node.name, name, descriptorOf(access), inInterface));
                    changed = true;
                }
            }
        }
        return changed;
    }

    /** The accessors that the caller must add to the class. */
    static List<MethodNode> missingFrom(ClassCode type) {
        if (type.woven().accessors.isEmpty()) {
            return List.of();
        }
        Set<String> present = new HashSet<>();
        for (MethodNode method : type.node().methods) {
            present.add(method.name);
        }
        List<MethodNode> missing = new ArrayList<>();
        for (Map.Entry<String, String> accessor : type.woven().accessors.entrySet()) {
            if (!present.contains(accessor.getValue())) {
                String[] key = accessor.getKey().split("\\.", -1);
                FieldInsnNode access = new FieldInsnNode(Integer.parseInt(key[0]), key[1], key[2], key[3]);
                missing.add(accessorFor(access, accessor.getValue()));
            }
        }
        return missing;
    }

    private static String descriptorOf(FieldInsnNode access) {
        return access.getOpcode() == GETSTATIC ? "()" + access.desc : "(" + access.desc + ")V";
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
        MethodNode accessor =
                new MethodNode(ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, name, descriptorOf(access), null, null);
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
