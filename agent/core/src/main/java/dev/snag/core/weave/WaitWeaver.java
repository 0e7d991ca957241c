package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.snag.runtime.hooks.MonitorHooks;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks the calls to the native {@code wait}: {@code wait(long)} on JDK 17 and 18, and {@code wait0} since. */
final class WaitWeaver implements InstructionWeaver {
    private static final Hook WAITING = Hook.of(MonitorHooks.class, "waiting");
    private static final Hook WAITED = Hook.of(MonitorHooks.class, "waited");
    private static final String NATIVE_WAIT = Runtime.version().feature() < 19 ? "wait" : "wait0";

    private final MethodCode code;

    WaitWeaver(MethodCode code) {
        this.code = code;
    }

    /** The classes that are otherwise left alone, but wait on the application's behalf. */
    static boolean callsNativeWait(String className) {
        return className.equals("java.lang.Object")
                || (NATIVE_WAIT.equals("wait") && className.equals("java.lang.Thread"));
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
        }
    }
}
