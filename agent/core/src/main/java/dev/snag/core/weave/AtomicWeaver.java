package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.hooks.AtomicHooks;
import dev.snag.runtime.hooks.TaskHooks;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Hooks the calls to {@code Unsafe} that order memory, and the application's fences and reflective field accesses. */
final class AtomicWeaver implements InstructionWeaver {
    private static final String HOOKS = Type.getInternalName(AtomicHooks.class);
    private static final String UNSAFE_TYPE = "jdk/internal/misc/Unsafe";
    private static final String OBJECT = "Ljava/lang/Object;";
    private static final Hook ACQUIRE = Hook.of(AtomicHooks.class, "acquire");
    private static final Hook RELEASE = Hook.of(AtomicHooks.class, "release");
    private static final Hook RELEASE_IF_FENCED = Hook.of(AtomicHooks.class, "releaseIfFenced");
    private static final Hook FENCE = Hook.of(AtomicHooks.class, "fence");
    private static final Hook REFLECTED = Hook.of(AtomicHooks.class, "reflected");
    private static final Hook PUBLISH = Hook.of(TaskHooks.class, "release");
    private static final int BOTH = AtomicHooks.ACQUIRES | AtomicHooks.RELEASES;

    private final MethodCode code;

    AtomicWeaver(MethodCode code) {
        this.code = code;
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction.getOpcode() == ARETURN && computesClassValue()) {
            code.snippet().loadThis().call(PUBLISH).before(instruction);
        }
        if (!(instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (call.name.endsWith("Fence")) {
            weaveFence(call);
        } else if (call.owner.equals(UNSAFE_TYPE) || call.owner.equals("jdk/internal/misc/ScopedMemoryAccess")) {
            weaveAccess(call);
        } else if (call.owner.equals("java/lang/reflect/Field")
                && call.desc.startsWith("(" + OBJECT)
                && !call.name.equals("equals")) {
            weaveReflection(call);
        }
    }

    private void weaveReflection(MethodInsnNode call) {
        Arguments arguments = new Arguments(code, call.desc);
        if (call.name.startsWith("set")) {
            arguments
                    .restore(
                            arguments.load(arguments.spill().op(DUP), 0).push(1).call(REFLECTED))
                    .before(call);
        } else if (call.name.startsWith("get")) {
            // stack: field, holder -> field, field, holder -> field, value -> value, field
            arguments.restore(arguments.spill().op(DUP)).before(call);
            arguments
                    .load(code.snippet().raiseOver(Type.getReturnType(call.desc).getSize()), 0)
                    .push(0)
                    .call(REFLECTED)
                    .after(call);
        }
    }

    private boolean computesClassValue() {
        return code.name.equals("computeValue")
                && code.method.desc.equals("(Ljava/lang/Class;)" + OBJECT)
                && !code.isStatic()
                && code.plan.role() == Role.APPLICATION;
    }

    private void weaveFence(MethodInsnNode call) {
        if (code.plan.role() == Role.APPLICATION
                && (call.owner.endsWith("/Unsafe") || call.owner.equals("java/lang/invoke/VarHandle"))) {
            boolean loads = call.name.startsWith("acquire") || call.name.startsWith("load");
            int effects = call.name.startsWith("full") ? BOTH : loads ? AtomicHooks.ACQUIRES : AtomicHooks.RELEASES;
            code.snippet().thread().push(effects).call(FENCE).before(call);
        }
    }

    private void weaveAccess(MethodInsnNode call) {
        int effects = effectsOf(call.name);
        boolean opaqueWrite = call.name.startsWith("put") && call.name.endsWith("Opaque");
        int holder = holderPosition(Type.getArgumentTypes(call.desc));
        if ((effects == 0 && !opaqueWrite) || holder < 0 || replaceCompareAndSet(call, effects)) {
            return;
        }
        Arguments arguments = new Arguments(code, call.desc);
        Snippet before = arguments.spill();
        if (opaqueWrite || (effects & AtomicHooks.RELEASES) != 0) {
            arguments.load(arguments.load(before, holder), holder + 1).call(opaqueWrite ? RELEASE_IF_FENCED : RELEASE);
        }
        arguments.restore(before).before(call);
        if ((effects & AtomicHooks.ACQUIRES) != 0) {
            arguments
                    .load(arguments.load(code.snippet(), holder), holder + 1)
                    .call(ACQUIRE)
                    .after(call);
        }
    }

    private boolean replaceCompareAndSet(MethodInsnNode call, int effects) {
        boolean exchanges = call.name.startsWith("compareAndExchange");
        Type[] types = Type.getArgumentTypes(call.desc);
        String value = types[types.length - 1].getDescriptor();
        if (!call.owner.equals(UNSAFE_TYPE)
                || !(exchanges || call.name.contains("ompareAndSet"))
                || !(value.equals("I") || value.equals("J") || value.equals(OBJECT))) {
            return false;
        }
        code.snippet().push(effects).before(call);
        call.setOpcode(INVOKESTATIC);
        call.owner = HOOKS;
        call.name = exchanges ? "compareAndExchange" : "compareAndSet";
        call.desc = "(" + OBJECT + OBJECT + "J" + value + value + "I)" + (exchanges ? value : "Z");
        return true;
    }

    /** An opaque read counts as acquiring, because a fence after it may make it so. */
    private static int effectsOf(String method) {
        boolean updates = method.startsWith("getAnd") || method.contains("ompareAnd");
        if (method.endsWith("Acquire")
                || (method.startsWith("get") && (method.endsWith("Opaque") || method.endsWith("Volatile")))) {
            return AtomicHooks.ACQUIRES;
        }
        if (method.endsWith("Release") || method.endsWith("Volatile")) {
            return AtomicHooks.RELEASES;
        }
        return updates && !method.endsWith("Plain") ? BOTH : 0;
    }

    static int holderPosition(Type[] parameters) {
        for (int i = 0; i + 1 < parameters.length; i++) {
            if (parameters[i].getDescriptor().equals(OBJECT) && parameters[i + 1].getSort() == Type.LONG) {
                return i;
            }
        }
        return -1;
    }
}
