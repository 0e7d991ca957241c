package dev.snag.runtime;

import static dev.snag.runtime.Vm.UNSAFE;

import jdk.internal.access.SharedSecrets;
import jdk.internal.misc.VM;
import org.jspecify.annotations.Nullable;

/** What the agent's core needs from the JVM's insides. */
public final class JvmState {
    /** The JDK runs its own shutdown hooks by slot; this one comes after the application's hooks have ended. */
    private static final int LAST_SHUTDOWN_SLOT = 9;

    private JvmState() {}

    public static void atVeryEnd(Runnable action) {
        SharedSecrets.getJavaLangAccess().registerShutdownHook(LAST_SHUTDOWN_SLOT, false, action);
    }

    public static String[] jvmArguments() {
        String[] arguments = VM.getRuntimeArguments();
        return arguments == null ? new String[0] : arguments;
    }

    public static boolean isInitialized(Class<?> type) {
        return !UNSAFE.shouldBeInitialized(type);
    }

    /** The value of a static reference field, without initialising its class. */
    public static @Nullable Object staticValue(Class<?> type, String field) {
        long offset = Vm.offsetOf(type, field);
        return offset == Vm.NO_FIELD || UNSAFE.shouldBeInitialized(type)
                ? null
                : UNSAFE.getReferenceVolatile(type, offset);
    }
}
