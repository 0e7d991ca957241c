package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.SWAP;

import dev.snag.runtime.hooks.IndirectHooks;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks the application's look-ups of method handles and its reflective calls, for {@link IndirectHooks}. */
final class IndirectCallWeaver implements InstructionWeaver {
    private static final String LOOKUP = "java/lang/invoke/MethodHandles$Lookup";

    private static final Hook FOUND_FIELD = Hook.of(IndirectHooks.class, "foundField");
    private static final Hook FOUND_METHOD = Hook.of(IndirectHooks.class, "foundMethod");
    private static final Hook INVOKING = Hook.of(IndirectHooks.class, "invoking");
    private static final Hook INVOKED = Hook.of(IndirectHooks.class, "invoked");

    private final MethodCode code;

    IndirectCallWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (!(instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.owner.equals(LOOKUP)) {
            weaveLookup(call);
        } else if (WaitWeaver.WAIT_IS_NATIVE
                && call.owner.equals("java/lang/reflect/Method")
                && call.name.equals("invoke")) {
            // stack: method, target, arguments -> method, method, target, arguments -> method, result -> result
            Arguments arguments = new Arguments(code, call.desc);
            arguments
                    .restore(arguments.restore(arguments.spill().op(DUP, DUP)).call(INVOKING))
                    .before(call);
            code.snippet().op(SWAP).call(INVOKED).after(call);
        }
    }

    private void weaveLookup(MethodInsnNode call) {
        if (code.plan.followsOrdering() && (call.name.endsWith("Getter") || call.name.endsWith("Setter"))) {
            code.snippet().call(FOUND_FIELD).after(call);
        } else if (WaitWeaver.WAIT_IS_NATIVE && (call.name.equals("findVirtual") || call.name.equals("unreflect"))) {
            code.snippet().call(FOUND_METHOD).after(call);
        }
    }
}
