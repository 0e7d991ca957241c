package dev.snag.core.weave;

import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.hooks.PlainAccessHooks;
import dev.snag.runtime.race.FieldSite;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks plain-mode accesses through a {@code VarHandle} or {@code sun.misc.Unsafe}, which race like any other. */
final class PlainAccessWeaver implements InstructionWeaver {
    private static final Hook BY_OFFSET = Hook.of(PlainAccessHooks.class, "byOffset");
    private static final Hook BY_HANDLE = Hook.of(PlainAccessHooks.class, "byHandle");
    private static final String HANDLE = "java/lang/invoke/VarHandle";
    private static final String UNSAFE = "sun/misc/Unsafe";
    private static final Set<String> VALUE_TYPES =
            Set.of("Object", "Boolean", "Byte", "Char", "Short", "Int", "Long", "Float", "Double");

    private final MethodCode code;

    /** Beside a fence, a plain access is how an atomic one is spelt. */
    private boolean hasFence;

    PlainAccessWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void survey(AbstractInsnNode instruction) {
        hasFence |= instruction instanceof MethodInsnNode call && call.name.endsWith("Fence");
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (hasFence || !(instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.owner.equals(HANDLE) && (call.name.equals("get") || call.name.equals("set"))) {
            weaveHandle(call, call.name.equals("set"));
        } else if (call.owner.equals(UNSAFE)
                && call.desc.startsWith("(Ljava/lang/Object;J")
                && (call.name.startsWith("get") || call.name.startsWith("put"))
                && VALUE_TYPES.contains(call.name.substring(3))) {
            Arguments arguments = new Arguments(code, call.desc);
            arguments.restore(arguments.spill()).before(call);
            arguments
                    .load(arguments.load(code.snippet(), 0), 1)
                    .push(call.name.startsWith("put") ? 1 : 0)
                    .at(site())
                    .call(BY_OFFSET)
                    .after(call);
        }
    }

    private void weaveHandle(MethodInsnNode call, boolean writes) {
        Type[] types = Type.getArgumentTypes(call.desc);
        int coordinates = types.length - (writes ? 1 : 0);
        if (coordinates == 0 || (coordinates == 1 && types[0].getSort() == Type.OBJECT)) {
            Arguments operands = new Arguments(code, "(L" + HANDLE + ";" + call.desc.substring(1));
            operands.restore(operands.spill()).before(call);
            Snippet after = operands.load(code.snippet(), 0);
            (coordinates == 0 ? after.op(Opcodes.ACONST_NULL) : operands.load(after, 1))
                    .push(writes ? 1 : 0)
                    .at(site())
                    .call(BY_HANDLE)
                    .after(call);
        }
    }

    private int site() {
        WovenClass owner = code.type.woven();
        return Sites.add(new FieldSite(owner, code.name, code.line, owner.name, null, true, false));
    }
}
