package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNCHRONIZED;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.ATHROW;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.F_NEW;
import static org.objectweb.asm.Opcodes.MONITORENTER;
import static org.objectweb.asm.Opcodes.MONITOREXIT;
import static org.objectweb.asm.Opcodes.V1_6;

import dev.snag.core.base.Instructions;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TryCatchBlockNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Turns a synchronized method into the block that javac would make of it, which has a point before the entry. */
final class SynchronizedMethods {
    private SynchronizedMethods() {}

    /** The JIT has intrinsics for {@code StringBuffer}'s methods, which it finds by their modifiers too. */
    static boolean canBecomeBlock(ClassNode node, MethodNode method) {
        return (method.access & ACC_SYNCHRONIZED) != 0
                && method.instructions.size() > 0
                && !method.name.equals("<clinit>")
                && !node.name.equals("java/lang/StringBuffer");
    }

    static AbstractInsnNode loadMonitor(ClassNode type, MethodNode method) {
        return (method.access & ACC_STATIC) != 0
                ? new LdcInsnNode(Type.getObjectType(type.name))
                : new VarInsnNode(ALOAD, 0);
    }

    static void turnIntoBlock(ClassNode type, MethodNode method) {
        method.access &= ~ACC_SYNCHRONIZED;
        int monitor = method.maxLocals++;
        method.maxStack += 2;
        InsnList code = method.instructions;
        LabelNode handler = new LabelNode();
        LabelNode first = new LabelNode();
        LabelNode start = first;
        // The handler covers all but the returns, which come after the monitor is released.
        for (AbstractInsnNode instruction : code.toArray()) {
            if (Instructions.isReturn(instruction)) {
                LabelNode end = new LabelNode();
                code.insertBefore(instruction, list(new VarInsnNode(ALOAD, monitor), new InsnNode(MONITOREXIT), end));
                method.tryCatchBlocks.add(new TryCatchBlockNode(start, end, handler, null));
                start = new LabelNode();
                code.insert(instruction, start);
            }
        }
        if (start == first || Instructions.next(start) != null) {
            method.tryCatchBlocks.add(new TryCatchBlockNode(start, handler, handler, null));
        }
        code.add(handler);
        if ((type.version & 0xFFFF) >= V1_6) {
            code.add(new FrameNode(F_NEW, 0, new Object[0], 1, new Object[] {"java/lang/Throwable"}));
        }
        code.add(list(new VarInsnNode(ALOAD, monitor), new InsnNode(MONITOREXIT), new InsnNode(ATHROW)));
        Instructions.declareLocals(method, monitor, List.of("java/lang/Object"));

        int line = Instructions.firstLineOf(method);
        code.insert(list(
                loadMonitor(type, method),
                new InsnNode(DUP),
                new VarInsnNode(ASTORE, monitor),
                new InsnNode(MONITORENTER),
                first));
        if (line >= 0) {
            LabelNode entry = new LabelNode();
            code.insert(list(entry, new LineNumberNode(line, entry)));
        }
    }

    private static InsnList list(AbstractInsnNode... instructions) {
        InsnList list = new InsnList();
        for (AbstractInsnNode instruction : instructions) {
            list.add(instruction);
        }
        return list;
    }
}
