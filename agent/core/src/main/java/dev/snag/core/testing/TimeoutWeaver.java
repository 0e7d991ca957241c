package dev.snag.core.testing;

import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DUP2;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.LLOAD;
import static org.objectweb.asm.Opcodes.LMUL;
import static org.objectweb.asm.Opcodes.LRETURN;
import static org.objectweb.asm.Opcodes.LSTORE;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import java.util.Map;
import java.util.function.BiConsumer;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * With {@code timeoutFactor}: multiplies the time-outs of JUnit and TestNG. Each is changed at one place, on its way to being
 * enforced, since the frameworks copy them from object to object. The added code calls only the JDK, so it works in any loader.
 */
final class TimeoutWeaver implements FrameworkWeaver {
    /** A longer time-out stands for "never", and the frameworks add the present time to it. */
    private static final long LONGEST = 1L << 53;

    private static final String DURATION = "java/time/Duration";

    private static final Map<String, BiConsumer<TimeoutWeaver, MethodNode>> PLACES = Map.of(
            // JUnit 4: the annotation and the rule; the runner of 4.4, which some libraries still extend.
            "org/junit/internal/runners/statements/FailOnTimeout", TimeoutWeaver::stretchStoredNumber,
            "org/junit/internal/runners/MethodRoadie", parametersOf("runWithTimeout"),
            // Jupiter: the annotation and the configured defaults; the assertions.
            "org/junit/jupiter/engine/extension/TimeoutDuration", parametersOf("<init>"),
            "org/junit/jupiter/api/Assertions", TimeoutWeaver::stretchAssertion,
            // TestNG: one method; a pool of tests or of invocations; a pool of methods, before and since 7.10.
            "org/testng/internal/MethodHelper", TimeoutWeaver::stretchCalculated,
            "org/testng/internal/thread/ThreadUtil", parametersOf("execute"),
            "org/testng/TestRunner", TimeoutWeaver::stretchReadFromSuite,
            "org/testng/TestTaskExecutor", TimeoutWeaver::stretchReadFromSuite);

    private final long factor;

    TimeoutWeaver(int factor) {
        this.factor = factor;
    }

    @Override
    public boolean wants(String className, ClassLoader loader) {
        return PLACES.containsKey(className);
    }

    @Override
    public void weave(String className, MethodNode method) {
        PLACES.getOrDefault(className, (weaver, other) -> {}).accept(this, method);
    }

    private static BiConsumer<TimeoutWeaver, MethodNode> parametersOf(String name) {
        return (weaver, method) -> {
            if (method.name.equals(name)) {
                weaver.stretchParameters(method);
            }
        };
    }

    private void stretchParameters(MethodNode method) {
        int slot = (method.access & ACC_STATIC) != 0 ? 0 : 1;
        for (Type parameter : Type.getArgumentTypes(method.desc)) {
            if (parameter.getSort() == Type.LONG) {
                InsnList code = stretch();
                code.insert(new VarInsnNode(LLOAD, slot));
                code.add(new VarInsnNode(LSTORE, slot));
                method.instructions.insert(code);
            }
            slot += parameter.getSize();
        }
    }

    private void stretchStoredNumber(MethodNode method) {
        FrameworkWeaver.insertBeforeEach(
                method, each -> each.getOpcode() == PUTFIELD && ((FieldInsnNode) each).desc.equals("J"), this::stretch);
    }

    private void stretchCalculated(MethodNode method) {
        if (method.name.equals("calculateTimeOut")) {
            FrameworkWeaver.insertBeforeEach(method, each -> each.getOpcode() == LRETURN, this::stretch);
        }
    }

    private void stretchReadFromSuite(MethodNode method) {
        for (AbstractInsnNode instruction : method.instructions.toArray()) {
            if (instruction instanceof MethodInsnNode call
                    && call.name.equals("getTimeOut")
                    && call.desc.equals("(J)J")) {
                method.instructions.insert(call, stretch());
            }
        }
    }

    /** The engine calls the overload with a factory, for an annotation's time-out that is stretched already. */
    private void stretchAssertion(MethodNode method) {
        if (method.name.startsWith("assertTimeout")
                && method.desc.startsWith("(L" + DURATION + ";")
                && !method.desc.contains("TimeoutFailureFactory")) {
            InsnList code = new InsnList();
            code.add(new VarInsnNode(ALOAD, 0));
            code.add(new MethodInsnNode(INVOKEVIRTUAL, DURATION, "toMillis", "()J"));
            code.add(stretch());
            code.add(new MethodInsnNode(INVOKESTATIC, DURATION, "ofMillis", "(J)L" + DURATION + ";"));
            code.add(new VarInsnNode(ASTORE, 0));
            method.instructions.insert(code);
        }
    }

    /** Replaces the {@code long} on the stack by {@code max(it, min(it, LONGEST) * factor)}, which cannot overflow upwards. */
    private InsnList stretch() {
        InsnList code = new InsnList();
        code.add(new InsnNode(DUP2));
        code.add(new LdcInsnNode(LONGEST));
        code.add(new MethodInsnNode(INVOKESTATIC, "java/lang/Math", "min", "(JJ)J"));
        code.add(new LdcInsnNode(factor));
        code.add(new InsnNode(LMUL));
        code.add(new MethodInsnNode(INVOKESTATIC, "java/lang/Math", "max", "(JJ)J"));
        return code;
    }
}
