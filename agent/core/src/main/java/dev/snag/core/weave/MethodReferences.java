package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_INTERFACE;
import static org.objectweb.asm.Opcodes.ACC_PRIVATE;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.H_INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.H_INVOKESTATIC;
import static org.objectweb.asm.Opcodes.H_INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.V1_8;

import dev.snag.runtime.Mode;
import dev.snag.runtime.code.WovenField;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Gives a method reference such as {@code list::add} a call instruction to hook. The class that the JDK spins for it is
 * hidden from agents, so the reference is pointed at a bridge method in the class that has it.
 */
final class MethodReferences {
    private MethodReferences() {}

    static void bridge(ClassCode type, Plan plan) {
        ClassNode node = type.node();
        boolean inInterface = (node.access & ACC_INTERFACE) != 0;
        if ((node.version & 0xFFFF) < V1_8) {
            return;
        }
        List<MethodNode> bridges = new ArrayList<>();
        for (MethodNode method : node.methods) {
            int line = -1;
            for (AbstractInsnNode instruction : method.instructions) {
                if (instruction instanceof LineNumberNode number) {
                    line = number.line;
                } else if (instruction instanceof InvokeDynamicInsnNode dynamic
                        && isPlainLambda(dynamic)
                        && dynamic.bsmArgs[1] instanceof Handle target
                        && needsBridge(target, plan)) {
                    String name = method.name.equals("<init>")
                            ? "new"
                            : method.name.equals("<clinit>") ? "static" : method.name;
                    MethodNode bridge = bridgeTo(target, name + WovenField.MARK + bridges.size(), dynamic, line);
                    bridges.add(bridge);
                    dynamic.bsmArgs = dynamic.bsmArgs.clone();
                    dynamic.bsmArgs[1] = new Handle(H_INVOKESTATIC, node.name, bridge.name, bridge.desc, inInterface);
                }
            }
        }
        node.methods.addAll(bridges);
    }

    /** A serializable lambda's form names its target, so it is left alone. */
    private static boolean isPlainLambda(InvokeDynamicInsnNode dynamic) {
        return dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
                && dynamic.bsm.getName().equals("metafactory");
    }

    private static boolean needsBridge(Handle target, Plan plan) {
        String owner = target.getOwner();
        String name = target.getName();
        int opcode = opcodeOf(target);
        if (opcode >= 0 && Mode.explores && ScheduleWeavers.hookAtCallSite(owner, name)) {
            return true;
        }
        if (opcode < 0 || !ClassCode.isJdkName(owner) || (owner.equals("java/lang/Object") && !name.equals("wait"))) {
            return false;
        }
        return LockCallWeaver.isLockCall(owner, name, target.getDesc())
                || (plan.checksAccesses()
                        && (ObjectCalls.onReceiver(opcode, owner, name, target.getDesc()) != null
                                || ObjectWeaver.isEntryAccess(owner, name)
                                || BulkArrayCalls.of(owner, name, target.getDesc()) != null
                                || (owner.equals("java/util/Collections") && name.equals("sort"))));
    }

    private static int opcodeOf(Handle target) {
        return switch (target.getTag()) {
            case H_INVOKEVIRTUAL -> INVOKEVIRTUAL;
            case H_INVOKEINTERFACE -> INVOKEINTERFACE;
            case H_INVOKESTATIC -> INVOKESTATIC;
            default -> -1;
        };
    }

    private static MethodNode bridgeTo(Handle target, String name, InvokeDynamicInsnNode dynamic, int line) {
        List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
        if (target.getTag() != H_INVOKESTATIC) {
            // A captured receiver must have exactly the type that the reference captures.
            Type[] captured = Type.getArgumentTypes(dynamic.desc);
            parameters.add(0, captured.length > 0 ? captured[0] : Type.getObjectType(target.getOwner()));
        }
        Type result = Type.getReturnType(target.getDesc());
        String descriptor = Type.getMethodDescriptor(result, parameters.toArray(new Type[0]));
        MethodNode bridge = new MethodNode(ACC_PRIVATE | ACC_STATIC | ACC_SYNTHETIC, name, descriptor, null, null);
        if (line >= 0) {
            LabelNode start = new LabelNode();
            bridge.instructions.add(start);
            bridge.instructions.add(new LineNumberNode(line, start));
        }
        for (Type parameter : parameters) {
            bridge.instructions.add(new VarInsnNode(parameter.getOpcode(ILOAD), bridge.maxLocals));
            bridge.maxLocals += parameter.getSize();
        }
        bridge.instructions.add(new MethodInsnNode(
                opcodeOf(target), target.getOwner(), target.getName(), target.getDesc(), target.isInterface()));
        bridge.instructions.add(new InsnNode(result.getOpcode(IRETURN)));
        bridge.maxStack = Math.max(bridge.maxLocals, 2);
        return bridge;
    }
}
