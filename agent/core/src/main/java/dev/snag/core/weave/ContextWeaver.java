package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.BIPUSH;
import static org.objectweb.asm.Opcodes.I2L;
import static org.objectweb.asm.Opcodes.LUSHR;
import static org.objectweb.asm.Opcodes.LXOR;
import static org.objectweb.asm.Opcodes.PUTFIELD;

import dev.snag.core.base.Instructions;
import dev.snag.runtime.code.CallContext;
import java.util.Set;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.IntInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Keeps the {@link CallContext} up to date. */
final class ContextWeaver implements InstructionWeaver {
    /**
     * What the JDK calls again and again from one call of the application's. These put the context back as they
     * return, so that the next one does not start from a stale one, which would cut its stack short.
     */
    private static final Set<String> CALLBACKS = Set.of(
            "<clinit>",
            "accept",
            "apply",
            "call",
            "compare",
            "compareTo",
            "compute",
            "equals",
            "hashCode",
            "loadClass",
            "run",
            "test",
            "toString");

    /** Their methods run no application code and take no lock that counts. */
    private static final Set<String> NUMBER_CLASSES = Set.of(
            "java/lang/Boolean",
            "java/lang/Byte",
            "java/lang/Character",
            "java/lang/Double",
            "java/lang/Float",
            "java/lang/Integer",
            "java/lang/Long",
            "java/lang/Math",
            "java/lang/Short",
            "java/lang/StrictMath");

    private final MethodCode code;
    private boolean calls;

    ContextWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        calls = calls || mayReachHooks(instruction);
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (mayReachHooks(instruction)) {
            int hash = CallContext.hashOf(code.type.woven().name, code.name, code.line);
            code.snippet()
                    .thread()
                    .context()
                    .push(hash)
                    .op(I2L, LXOR)
                    .threadField(PUTFIELD, "context", "J")
                    .before(instruction);
        } else if (calls && Instructions.isReturn(instruction) && isCallback()) {
            code.snippet()
                    .thread()
                    .context()
                    .add(new IntInsnNode(BIPUSH, CallContext.SHIFT))
                    .op(LUSHR)
                    .threadField(PUTFIELD, "context", "J")
                    .before(instruction);
        }
    }

    private boolean isCallback() {
        return code.name.startsWith("lambda$") || CALLBACKS.contains(code.name) || !code.name.equals(code.method.name);
    }

    private static boolean mayReachHooks(AbstractInsnNode instruction) {
        if (instruction instanceof InvokeDynamicInsnNode dynamic) {
            return !ClassCode.isJdkName(dynamic.bsm.getOwner());
        }
        if (!(instruction instanceof MethodInsnNode call)
                || NUMBER_CLASSES.contains(call.owner)
                || call.owner.startsWith("[")) {
            return false;
        }
        if (call.owner.equals("java/lang/String") || call.owner.equals("java/lang/StringBuilder")) {
            return call.desc.contains("Object;")
                    || call.desc.contains("CharSequence;")
                    || call.desc.contains("Function;");
        }
        return !(call.owner.equals("java/lang/Object") && (call.name.equals("<init>") || call.name.equals("getClass")))
                && !(call.owner.equals("java/lang/System") && call.name.equals("arraycopy"));
    }
}
