package dev.snag.core.testing;

import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.GETFIELD;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.Set;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** TestNG has one slot for an {@code IHookable} and one for an {@code IConfigurable}. This has it ask {@code TestNgSlots} to share them. */
final class TestNgWeaver implements FrameworkWeaver {
    private static final String HOOKS = "dev/snag/testing/internal/TestNgSlots";
    private static final Set<String> CLASSES = Set.of(
            "org/testng/TestNG",
            "org/testng/internal/Configuration",
            "org/testng/internal/MethodInvocationHelper",
            "org/testng/internal/invokers/MethodInvocationHelper");
    private static final Set<String> SLOT_TYPES = Set.of("Lorg/testng/IHookable;", "Lorg/testng/IConfigurable;");

    @Override
    public boolean wants(String className, ClassLoader loader) {
        return CLASSES.contains(className) && FrameworkWeaver.hasOwnHooks(loader, HOOKS);
    }

    @Override
    public void weave(String className, MethodNode method) {
        switch (method.name) {
            case "setHookable", "setConfigurable" -> keepTheProjects(method);
            case "getHookable", "getConfigurable" -> fillEmptySlot(method);
            case "invokeHookable", "invokeConfigurable" -> wrapParameter(method);
            default -> {}
        }
    }

    /** Has the setter take {@code occupant(the field, its argument)} for its argument. */
    private static void keepTheProjects(MethodNode setter) {
        for (AbstractInsnNode instruction : setter.instructions.toArray()) {
            if (instruction instanceof FieldInsnNode slot && SLOT_TYPES.contains(slot.desc)) {
                InsnList code = new InsnList();
                code.add(new VarInsnNode(ALOAD, 0));
                code.add(new FieldInsnNode(GETFIELD, slot.owner, slot.name, slot.desc));
                code.add(new VarInsnNode(ALOAD, 1));
                code.add(hook("occupant", slot.desc + slot.desc, slot.desc));
                code.add(new VarInsnNode(ASTORE, 1));
                setter.instructions.insert(code);
                return;
            }
        }
    }

    private static void fillEmptySlot(MethodNode getter) {
        String type = Type.getReturnType(getter.desc).getDescriptor();
        FrameworkWeaver.insertBeforeEach(getter, each -> each.getOpcode() == ARETURN, () -> hook("filled", type, type));
    }

    /** The method is static. */
    private static void wrapParameter(MethodNode method) {
        int local = 0;
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            String type = parameter.getDescriptor();
            if (SLOT_TYPES.contains(type)) {
                InsnList code = hook("watched", type, type);
                code.insert(new VarInsnNode(ALOAD, local));
                code.add(new VarInsnNode(ASTORE, local));
                method.instructions.insert(code);
            }
            local += parameter.getSize();
        }
    }

    private static InsnList hook(String name, String parameters, String result) {
        InsnList code = new InsnList();
        code.add(new MethodInsnNode(INVOKESTATIC, HOOKS, name, "(" + parameters + ")" + result));
        return code;
    }
}
