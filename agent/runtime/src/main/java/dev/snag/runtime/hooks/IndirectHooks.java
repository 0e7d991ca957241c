package dev.snag.runtime.hooks;

import static java.lang.invoke.MethodType.methodType;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleInfo;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * Synchronisation that the application reaches through a method handle or reflection, as dynamic languages do, with no
 * instruction in between that an agent can rewrite: a volatile field, and {@code wait(long)} where that is native.
 *
 * <p>Such a handle is exchanged for one that calls the hooks too. It keeps the original's type and member, so it can
 * still be revealed.
 */
public final class IndirectHooks {
    private IndirectHooks() {}

    /** With what a {@code Lookup} has returned for a field. */
    public static MethodHandle foundField(MethodHandle handle) throws Throwable {
        MethodHandleInfo field = reveal(handle);
        if (field == null) {
            return handle;
        }
        if (!Modifier.isVolatile(field.getModifiers())) {
            return field.getReferenceKind() == MethodHandleInfo.REF_getStatic
                    ? usingClass(handle, field.getDeclaringClass())
                    : handle;
        }
        boolean writes = handle.type().returnType() == void.class;
        Class<?> declaring = field.getDeclaringClass();
        MethodHandle hook = trustedLookup()
                .findStatic(
                        AtomicHooks.class,
                        writes ? "release" : "acquire",
                        methodType(void.class, Object.class, long.class));
        hook = MethodHandles.insertArguments(hook, 1, Vm.offsetOf(declaring, field.getName()));
        hook = Modifier.isStatic(field.getModifiers())
                ? hook.bindTo(declaring)
                : hook.asType(methodType(void.class, handle.type().parameterType(0)));
        return inPlaceOf(handle, writes ? MethodHandles.foldArguments(handle, hook) : followedBy(handle, hook));
    }

    /** With what a {@code Lookup} has returned for a method. */
    public static MethodHandle foundMethod(MethodHandle handle) throws Throwable {
        MethodType waiting = methodType(void.class, Object.class, long.class);
        if (!handle.type().erase().equals(waiting) || !isNativeWait(handle)) {
            return handle;
        }
        MethodHandle hooked = trustedLookup().findStatic(IndirectHooks.class, "hookedWait", waiting);
        return inPlaceOf(handle, hooked.asType(handle.type()));
    }

    /** Before {@code Method.invoke}. Arguments that it will refuse start no wait. */
    public static void invoking(@Nullable Method method, @Nullable Object target, Object @Nullable [] arguments) {
        if (method != null && isNativeWait(method) && arguments != null && arguments.length == 1) {
            Object millis = arguments[0];
            if (millis instanceof Long
                    || millis instanceof Integer
                    || millis instanceof Short
                    || millis instanceof Byte) {
                MonitorHooks.waiting(target, ((Number) millis).longValue());
            } else if (millis instanceof Character character) {
                MonitorHooks.waiting(target, character.charValue());
            }
        }
    }

    public static void invoked(Method method) {
        if (isNativeWait(method)) {
            MonitorHooks.waited();
        }
    }

    @SuppressWarnings({"UnusedMethod", "WaitNotInLoop"}) // It is called through a handle, from the application's loop.
    private static void hookedWait(Object monitor, long millis) throws InterruptedException {
        MonitorHooks.waiting(monitor, millis);
        monitor.wait(millis);
        MonitorHooks.waited();
    }

    private static MethodHandle usingClass(MethodHandle getter, Class<?> declaring) throws Throwable {
        if (Initialization.before(declaring) == null) {
            return getter;
        }
        MethodHandle hook =
                trustedLookup().findStatic(FieldHooks.class, "classUsed", methodType(void.class, Class.class));
        return inPlaceOf(getter, followedBy(getter, hook.bindTo(declaring)));
    }

    private static boolean isNativeWait(Method method) {
        return method.getDeclaringClass() == Object.class
                && method.getParameterCount() == 1
                && method.getName().equals("wait");
    }

    private static boolean isNativeWait(MethodHandle handle) {
        MethodHandleInfo method = reveal(handle);
        return method != null
                && method.getDeclaringClass() == Object.class
                && method.getName().equals("wait");
    }

    private static @Nullable MethodHandleInfo reveal(MethodHandle handle) {
        try {
            return trustedLookup().revealDirect(handle);
        } catch (IllegalArgumentException notDirect) {
            return null;
        }
    }

    /** Runs {@code hook} after {@code getter}, with the same arguments, and returns what the getter did. */
    private static MethodHandle followedBy(MethodHandle getter, MethodHandle hook) {
        MethodHandle result = MethodHandles.dropArguments(
                MethodHandles.identity(getter.type().returnType()),
                1,
                getter.type().parameterList());
        return MethodHandles.foldArguments(MethodHandles.foldArguments(result, 1, hook), getter);
    }

    private static MethodHandle inPlaceOf(MethodHandle original, MethodHandle hooked) throws Throwable {
        try {
            Class<?> memberName = Class.forName("java.lang.invoke.MemberName", false, null);
            Lookup lookup = trustedLookup();
            Object member = lookup.findVirtual(MethodHandle.class, "internalMemberName", methodType(memberName))
                    .invoke(original);
            MethodType renaming = methodType(MethodHandle.class, memberName, boolean.class);
            return (MethodHandle) lookup.findVirtual(MethodHandle.class, "withInternalMemberName", renaming)
                    .invoke(hooked, member, false);
        } catch (ReflectiveOperationException unknownJdk) {
            return hooked;
        }
    }

    private static Lookup trustedLookup() {
        return (Lookup) Vm.UNSAFE.getReference(Lookup.class, Vm.offsetOf(Lookup.class, "IMPL_LOOKUP"));
    }
}
