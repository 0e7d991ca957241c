package dev.snag.core.weave;

import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;

import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.explore.ScheduledCode;
import dev.snag.runtime.explore.hooks.BlockingHooks;
import dev.snag.runtime.explore.hooks.CallStep;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashSet;
import java.util.Hashtable;
import java.util.List;
import java.util.Properties;
import java.util.Set;
import java.util.Stack;
import java.util.Vector;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * Gives the JDK's synchronized methods a point before their entry, at their call sites: their classes may be loaded
 * already, and so keep their modifiers.
 */
final class SynchronizedCallWeaver implements InstructionWeaver {
    private static final Hook CALLING = Hook.of(BlockingHooks.class, "calling");
    private static final Set<String> METHODS = synchronizedMethods();

    private final MethodCode code;

    SynchronizedCallWeaver(MethodCode code) {
        this.code = code;
    }

    /** Besides the scheduled code, the collections and builders, whose bulk methods call their arguments. */
    static boolean appliesTo(String className, Role role) {
        return (ScheduledCode.covers(className, role) && !ScheduledCode.isAtomic(className))
                || (role == Role.PRIVATE
                        && className.lastIndexOf('.') == "java.util".length()
                        && className.startsWith("java.util."))
                || className.equals("java.lang.AbstractStringBuilder");
    }

    @Override
    public void weave(AbstractInsnNode instruction) {
        if (instruction instanceof MethodInsnNode call
                && call.getOpcode() != INVOKESTATIC
                && !call.owner.equals("java/lang/String")
                && !call.owner.equals("java/lang/StringBuilder")
                && METHODS.contains(call.name + call.desc)) {
            String superclass = call.getOpcode() == INVOKESPECIAL ? call.owner.replace('/', '.') : null;
            int site =
                    Sites.add(new CallStep(code.type.woven(), code.name, code.line, call.name, call.desc, superclass));
            // stack: receiver, arguments -> receiver, receiver -> receiver, arguments
            Arguments arguments = new Arguments(code, call.desc);
            arguments
                    .restore(arguments.spill().op(DUP).push(site).call(CALLING))
                    .before(call);
        }
    }

    @SuppressWarnings("deprecation")
    private static Set<String> synchronizedMethods() {
        Set<String> methods = new HashSet<>();
        for (Class<?> type : List.of(
                Vector.class,
                Stack.class,
                Hashtable.class,
                Properties.class,
                StringBuffer.class,
                java.util.Observable.class)) {
            for (Method method : type.getDeclaredMethods()) {
                if (Modifier.isSynchronized(method.getModifiers()) && !Modifier.isStatic(method.getModifiers())) {
                    methods.add(method.getName() + Type.getMethodDescriptor(method));
                }
            }
        }
        return methods;
    }
}
