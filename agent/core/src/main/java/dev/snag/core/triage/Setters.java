package dev.snag.core.triage;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.finding.Frame;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Tells from its class file whether a method is a plain setter. A frame does not tell overloads apart, so any of them will do. */
public final class Setters {
    private Setters() {}

    public static boolean returnsNothing(Frame frame, LoadedClasses loaded) {
        return any(frame, loaded, method -> method.desc.endsWith(")V"));
    }

    /** It only puts its parameters or constants into fields. */
    public static boolean onlyStores(Frame frame, LoadedClasses loaded) {
        return any(
                frame,
                loaded,
                method -> Stream.of(method.instructions.toArray())
                        .map(AbstractInsnNode::getOpcode)
                        .allMatch(opcode -> opcode <= Opcodes.ALOAD
                                || opcode == Opcodes.PUTFIELD
                                || opcode == Opcodes.PUTSTATIC
                                || opcode == Opcodes.RETURN));
    }

    private static boolean any(Frame frame, LoadedClasses loaded, Predicate<MethodNode> test) {
        return ClassFiles.read(
                        frame.className(),
                        loaded,
                        (type, node) -> node.methods.stream()
                                .anyMatch(method -> method.name.equals(frame.method()) && test.test(method)))
                .orElse(false);
    }
}
