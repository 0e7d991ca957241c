package dev.snag.runtime.explore.hooks;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.explore.StepSite;
import dev.snag.runtime.lock.LockSite;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import java.lang.invoke.MethodType;
import java.lang.ref.WeakReference;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Hashtable;
import java.util.Vector;
import org.jspecify.annotations.Nullable;

/** A call that may reach one of the JDK's synchronized methods, which have no point before their entry. */
public final class CallStep extends StepSite {
    private record Answer(WeakReference<Class<?>> type, boolean synchronizes) {}

    /** Stands for the monitor's entry while the thread waits here. */
    final int lockSite;

    private final String callee;
    private final String descriptor;
    private final @Nullable String superclass;
    private @Nullable Answer latest;

    /** {@code superclass} is null unless it is a {@code super} call. */
    public CallStep(
            WovenClass owner, String method, int line, String callee, String descriptor, @Nullable String superclass) {
        super(owner, method, line);
        this.lockSite = Sites.add(new LockSite(owner, method, line, 0, null));
        this.callee = callee;
        this.descriptor = descriptor;
        this.superclass = superclass;
    }

    @SuppressWarnings("deprecation")
    static boolean mayApplyTo(@Nullable Object receiver) {
        return receiver instanceof Vector
                || receiver instanceof Hashtable
                || receiver instanceof StringBuffer
                || receiver instanceof java.util.Observable;
    }

    private static String descriptorOf(Method method) {
        return MethodType.methodType(method.getReturnType(), method.getParameterTypes())
                .toMethodDescriptorString();
    }

    boolean synchronizesOn(Object receiver, ThreadState thread) {
        Answer answer = latest;
        if (answer == null || !answer.type.refersTo(receiver.getClass())) {
            latest = answer = new Muting<Answer>() {
                @Override
                protected Answer work() {
                    return new Answer(new WeakReference<>(receiver.getClass()), resolve(receiver.getClass()));
                }
            }.on(thread);
        }
        return answer.synchronizes;
    }

    private boolean resolve(Class<?> receiver) {
        boolean skipping = superclass != null;
        for (Class<?> type = receiver; type != null; type = type.getSuperclass()) {
            skipping &= !type.getName().equals(superclass);
            for (Method declared : skipping ? new Method[0] : type.getDeclaredMethods()) {
                if (declared.getName().equals(callee) && descriptorOf(declared).equals(descriptor)) {
                    return Vm.isJdk(type) && Modifier.isSynchronized(declared.getModifiers());
                }
            }
        }
        return false;
    }
}
