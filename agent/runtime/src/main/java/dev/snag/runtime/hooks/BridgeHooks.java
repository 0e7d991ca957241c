package dev.snag.runtime.hooks;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Bridge;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.invoke.CallSite;
import java.lang.invoke.LambdaConversionException;
import java.lang.invoke.LambdaMetafactory;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Modifier;

/** Links a method reference to its {@link Bridge}. */
public final class BridgeHooks {
    private static final long COUNT = Vm.offsetOf(BridgeHooks.class, "count");

    /** Numbers the classes. A site's number would not do, since several threads may link one reference at once. */
    @SuppressWarnings("UnusedVariable")
    private static int count;

    private BridgeHooks() {}

    /** In place of {@link LambdaMetafactory#metafactory}, with one more argument. */
    public static CallSite metafactory(
            Lookup holder,
            String name,
            MethodType factory,
            MethodType erased,
            MethodHandle target,
            MethodType instantiated,
            int site)
            throws LambdaConversionException, ReflectiveOperationException {
        MethodHandleInfo callee = holder.revealDirect(target);
        boolean onlyHolderMayCall =
                Modifier.isPrivate(callee.getModifiers()) || Modifier.isProtected(callee.getModifiers());
        if (onlyHolderMayCall || !(Sites.get(site) instanceof Bridge bridge)) {
            return LambdaMetafactory.metafactory(holder, name, factory, erased, target, instantiated);
        }
        MethodType type = target.type();
        if (!Modifier.isStatic(callee.getModifiers()) && factory.parameterCount() > 0) {
            // A captured receiver must have exactly the type that the reference captures.
            type = type.changeParameterType(0, factory.parameterType(0));
        }
        return LambdaMetafactory.metafactory(holder, name, factory, erased, define(bridge, type, holder), instantiated);
    }

    private static MethodHandle define(Bridge bridge, MethodType type, Lookup holder)
            throws ReflectiveOperationException {
        String number = Integer.toString(UNSAFE.getAndAddInt(BridgeHooks.class, COUNT, 1));
        String className =
                holder.lookupClass().getName().concat(WovenField.MARK).concat(number);
        String methodName = bridge.method.concat(WovenField.MARK);
        ThreadState thread = Threads.current();
        Class<?> defined = new Muting<Class<?>>() {
            @Override
            protected Class<?> work() {
                try {
                    // The transformer gives it its hooks, like any class.
                    return holder.defineClass(bridge.classFile(className, methodName, type));
                } catch (IllegalAccessException refused) {
                    throw new IllegalStateException(refused);
                }
            }
        }.on(thread);
        return holder.findStatic(defined, methodName, type);
    }
}
