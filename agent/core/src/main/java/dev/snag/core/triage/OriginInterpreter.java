package dev.snag.core.triage;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACONST_NULL;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.analysis.Interpreter;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/** Follows one method's parameters through casts, and into their elements and views. Every other value is the method's own. */
final class OriginInterpreter extends Interpreter<Origin> {
    private static final SourceValue ANY = new SourceValue(1);

    /** Any other static method may look its result up in a cache of the library's. */
    private static final Set<String> ITERATOR_OVER =
            Set.of("(Ljava/lang/Object;)Ljava/util/Iterator;", "(Ljava/lang/Iterable;)Ljava/util/Iterator;");

    /** Asked only how many slots a result takes. */
    private final SourceInterpreter sizes = new SourceInterpreter();

    private int parameters;

    OriginInterpreter() {
        super(ASM9);
    }

    @Override
    public @Nullable Origin newValue(@Nullable Type type) {
        return Type.VOID_TYPE.equals(type) ? null : Origin.own(type == null ? 1 : type.getSize());
    }

    /** The analyser asks for them in order. */
    @Override
    public Origin newParameterValue(boolean isInstanceMethod, int local, Type type) {
        return isInstanceMethod && local == 0 ? Origin.own(1) : Origin.parameter(parameters++, type.getSize());
    }

    @Override
    public Origin newOperation(AbstractInsnNode instruction) {
        return instruction.getOpcode() == ACONST_NULL ? Origin.NOWHERE : own(sizes.newOperation(instruction));
    }

    @Override
    public Origin copyOperation(AbstractInsnNode instruction, Origin value) {
        return value;
    }

    @Override
    public Origin unaryOperation(AbstractInsnNode instruction, Origin value) {
        return instruction.getOpcode() == CHECKCAST ? value : own(sizes.unaryOperation(instruction, ANY));
    }

    @Override
    public Origin binaryOperation(AbstractInsnNode instruction, Origin first, Origin second) {
        return instruction.getOpcode() == AALOAD ? first : own(sizes.binaryOperation(instruction, ANY, ANY));
    }

    @Override
    public Origin ternaryOperation(AbstractInsnNode instruction, Origin first, Origin second, Origin third) {
        return Origin.own(1);
    }

    @Override
    public Origin naryOperation(AbstractInsnNode instruction, List<? extends Origin> values) {
        if (instruction instanceof MethodInsnNode call) {
            if (call.getOpcode() == INVOKESTATIC ? ITERATOR_OVER.contains(call.desc) : givesPartOfReceiver(call)) {
                return values.get(0);
            }
            // A library's singleton is no object of the JDK's. It may stand in for a null argument.
            if (call.getOpcode() == INVOKESTATIC && call.desc.startsWith("()L") && !call.desc.startsWith("()Ljava/")) {
                return Origin.NOWHERE;
            }
        }
        return own(sizes.naryOperation(instruction, List.of()));
    }

    @Override
    public void returnOperation(AbstractInsnNode instruction, Origin value, Origin expected) {}

    @Override
    public Origin merge(Origin one, Origin other) {
        return one.equals(other) ? one : one.or(other);
    }

    /** A collection's view, iterator or element, or a builder itself. */
    private static boolean givesPartOfReceiver(MethodInsnNode call) {
        Type result = Type.getReturnType(call.desc);
        return result.getSort() == Type.OBJECT
                && call.owner.startsWith("java/")
                && (call.owner.startsWith("java/util/")
                        || call.owner.equals("java/lang/Iterable")
                        || call.owner.equals(result.getInternalName()));
    }

    private static Origin own(SourceValue result) {
        return Origin.own(result.getSize());
    }
}
