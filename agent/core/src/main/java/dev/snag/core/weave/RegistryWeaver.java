package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.snag.runtime.code.JdkRoles;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.hooks.RegistryHooks;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Hooks the calls by which an object gets into one of the JDK's registries or caches, and out again. They are known by
 * their names, which the JDK chooses regularly enough.
 */
final class RegistryWeaver implements InstructionWeaver {
    private static final Hook HANDING_OVER = Hook.of(RegistryHooks.class, "handingOver");
    private static final Hook GOT_BACK = Hook.of(RegistryHooks.class, "gotBack");
    private static final String[] REGISTERS = {"set", "add", "register", "insert", "put", "on", "init", "handle"};
    private static final String[] LOOKS_UP = {"get", "find", "for"};
    private static final String[] MAKES = {"new", "create", "charsetFor"};
    private static final String LOGGING = "java/util/logging/";

    private final MethodCode code;

    RegistryWeaver(MethodCode code) {
        this.code = code;
    }

    static boolean hooks(String owner, String name) {
        return (startsWithAny(name, REGISTERS) || startsWithAny(name, LOOKS_UP)) && isRegistry(owner);
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction.getOpcode() == RETURN && constructsPlugIn()) {
            code.snippet().loadThis().push(0).thread().call(HANDING_OVER).before(instruction);
        }
        if (!(instruction instanceof MethodInsnNode call)) {
            return;
        }
        if (code.plan.role() != Role.APPLICATION) {
            // Housekeeping that has the application make an object may well cache it.
            if (call.getOpcode() != INVOKESTATIC
                    && startsWithAny(call.name, MAKES)
                    && returnsReference(call)
                    && JdkRoles.keepsObjects(code.type.woven().name)) {
                code.snippet().op(DUP).push(0).thread().call(HANDING_OVER).after(call);
            }
        } else if (isSetting(call, "set", 1)) {
            code.snippet()
                    .add(settingOf(call))
                    .push(1)
                    .thread()
                    .call(HANDING_OVER)
                    .before(call);
            weaveRegistration(call);
        } else if (isSetting(call, "get", 0)) {
            code.snippet().add(settingOf(call)).thread().call(GOT_BACK).after(call);
            if (returnsReference(call)) {
                code.snippet().op(DUP).thread().call(GOT_BACK).after(call);
            }
        } else if (startsWithAny(call.name, REGISTERS)) {
            weaveRegistration(call);
        } else if (startsWithAny(call.name, LOOKS_UP)
                && returnsReference(call)
                && (isRegistry(call.owner) || call.desc.contains("L" + LOGGING))) {
            code.snippet().op(DUP).thread().call(GOT_BACK).after(call);
        }
    }

    /** An object of the application's that extends a registry's type may be made for the JDK, by a factory that it calls. */
    private boolean constructsPlugIn() {
        String superclass = code.type.node().superName;
        return code.isConstructor()
                && code.plan.role() == Role.APPLICATION
                && superclass != null
                && !superclass.startsWith("java/lang/")
                && isRegistry(superclass);
    }

    /** The application's subclass of a logger or handler hides the owner, but not the types of the arguments. */
    private void weaveRegistration(MethodInsnNode call) {
        boolean onRegistry = isRegistry(call.owner);
        if (!onRegistry && !call.desc.contains("L" + LOGGING)) {
            return;
        }

        Type[] types = Type.getArgumentTypes(call.desc);
        Arguments arguments = new Arguments(code, call.desc);
        Snippet before = arguments.spill();
        for (int i = 0; i < types.length; i++) {
            if (types[i].getSort() == Type.OBJECT
                    && (onRegistry || types[i].getInternalName().startsWith(LOGGING))) {
                arguments.load(before, i).push(onRegistry ? 1 : 0).thread().call(HANDING_OVER);
            }
        }
        arguments.restore(before).before(call);
    }

    /** A static setter and its getter act as a volatile field, even where they copy the value, as those of the time zone do. */
    private static boolean isSetting(MethodInsnNode call, String verb, int parameters) {
        return call.getOpcode() == INVOKESTATIC
                && call.name.startsWith(verb)
                && Type.getArgumentCount(call.desc) == parameters
                && isRegistry(call.owner);
    }

    /** The JVM interns it, so it is one object for all classes. */
    private static LdcInsnNode settingOf(MethodInsnNode call) {
        return new LdcInsnNode(call.owner + "#" + call.name.substring(3));
    }

    private static boolean isRegistry(String owner) {
        return (owner.startsWith("java") || owner.startsWith("jdk/") || owner.startsWith("sun/"))
                && JdkRoles.keepsObjects(owner.replace('/', '.'));
    }

    private static boolean returnsReference(MethodInsnNode call) {
        return call.desc.endsWith(";");
    }

    private static boolean startsWithAny(String name, String[] prefixes) {
        for (String prefix : prefixes) {
            if (name.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }
}
