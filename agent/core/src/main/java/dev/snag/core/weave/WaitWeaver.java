package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.runtime.hooks.MonitorHooks;
import dev.snag.runtime.hooks.ThreadHooks;
import java.lang.reflect.Modifier;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Hooks the calls to native methods, which can take no advice: {@code wait(long)} on JDK 17 and 18 and {@code wait0}
 * since, and {@code Thread.isAlive} in the early updates of 17.
 */
final class WaitWeaver implements InstructionWeaver {
    static final boolean WAIT_IS_NATIVE = isNative(Object.class, "wait", long.class);

    private static final Hook WAITING = Hook.of(MonitorHooks.class, "waiting");
    private static final Hook WAITED = Hook.of(MonitorHooks.class, "waited");
    private static final String NATIVE_WAIT = WAIT_IS_NATIVE ? "wait" : "wait0";

    private static final Hook OBSERVED = Hook.of(ThreadHooks.class, "observed");
    private static final boolean IS_ALIVE_IS_NATIVE = isNative(Thread.class, "isAlive");

    private final MethodCode code;

    WaitWeaver(MethodCode code) {
        this.code = code;
    }

    private static boolean isNative(Class<?> type, String method, Class<?>... parameters) {
        try {
            return Modifier.isNative(type.getMethod(method, parameters).getModifiers());
        } catch (NoSuchMethodException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call
                && call.name.equals(NATIVE_WAIT)
                && call.desc.equals("(J)V")
                && call.getOpcode() != INVOKESTATIC
                && (call.name.equals("wait") || call.owner.equals("java/lang/Object"))) {
            // stack: monitor, millis -> monitor, monitor, millis -> monitor, millis
            Arguments arguments = new Arguments(code, call.desc);
            arguments
                    .restore(arguments.restore(arguments.spill().op(DUP)).call(WAITING))
                    .before(call);
            code.snippet().call(WAITED).after(call);
        } else if (IS_ALIVE_IS_NATIVE
                && instruction instanceof MethodInsnNode call
                && call.getOpcode() == INVOKEVIRTUAL
                && call.name.equals("isAlive")
                && call.desc.equals("()Z")) {
            code.snippet().op(DUP).before(call);
            code.snippet().op(SWAP).call(OBSERVED).after(call);
        }
    }
}
