package dev.snag.core.base;

import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/** Runs what {@code jcmd} can, without the platform MBean server, which is slow to start and sets up java.util.logging. */
public final class DiagnosticCommands {
    private static final String BEAN = "com.sun.management.internal.DiagnosticCommandImpl";

    /** Its static initialiser loads the native library. */
    private static final String PROVIDER = "com.sun.management.internal.PlatformMBeanProviderImpl";

    private DiagnosticCommands() {}

    /** Returns the command's output, or null if this JVM has no such command or refuses it. */
    public static @Nullable String run(Instrumentation instrumentation, String command) {
        try {
            Class.forName(PROVIDER, true, null);
            Class<?> type = Class.forName(BEAN, true, null);
            Modules.open(
                    instrumentation, type.getModule(), type.getPackageName(), DiagnosticCommands.class.getModule());
            Method find = type.getDeclaredMethod("getDiagnosticCommandMBean");
            Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
            find.setAccessible(true);
            execute.setAccessible(true);
            Object bean = find.invoke(null);
            return bean == null ? null : (String) execute.invoke(bean, command);
        } catch (ReflectiveOperationException | LinkageError otherJvm) {
            return null;
        }
    }
}
