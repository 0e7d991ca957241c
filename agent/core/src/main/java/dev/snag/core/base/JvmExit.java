package dev.snag.core.base;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.lang.invoke.MethodHandle;
import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/**
 * Lets the JVM end at once. From JDK 26 on it waits a minute for every call into an agent to return. That is in vain if the call is
 * the one that ends the JVM, or if it stops for a collection meanwhile (JDK-8387045).
 */
public final class JvmExit {
    private static final boolean WAITS_FOR_AGENTS = Runtime.version().feature() >= 26;
    private static final int MAX_LOOKS = 50;
    private static final long MILLIS_BETWEEN_LOOKS = 10;

    private record Added(Instrumentation instrumentation, ClassFileTransformer transformer) {}

    private static final List<Added> TRANSFORMERS = new ArrayList<>();

    private JvmExit() {}

    /** Adds a transformer that will be gone before the JVM ends. */
    public static synchronized void addTransformer(
            Instrumentation instrumentation, ClassFileTransformer transformer, boolean canRetransform) {
        instrumentation.addTransformer(transformer, canRetransform);
        if (WAITS_FOR_AGENTS) {
            TRANSFORMERS.add(new Added(instrumentation, transformer));
        }
    }

    /** Call it muted, when there is nothing more to report. */
    public static synchronized void prepare() {
        if (TRANSFORMERS.isEmpty()) {
            return;
        }
        TRANSFORMERS.forEach(added -> added.instrumentation.removeTransformer(added.transformer));
        TRANSFORMERS.clear();
        for (int look = 0; look < MAX_LOOKS && isAnyThreadTransforming(); look++) {
            LockSupport.parkNanos(MILLISECONDS.toNanos(MILLIS_BETWEEN_LOOKS));
        }
    }

    public static void halt(int status) {
        try {
            Muted.run(JvmExit::prepare);
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    /** For {@code premain} and transformers, which the JVM would wait for. There the C library has to end the process. */
    public static void haltInsideAgent(Instrumentation instrumentation, int status) {
        try {
            if (WAITS_FOR_AGENTS) {
                // Otherwise the JDK would warn of the native call.
                Modules.open(instrumentation, Object.class.getModule(), "java.lang", JvmExit.class.getModule());
                Method permit = Module.class.getDeclaredMethod("addEnableNativeAccessToAllUnnamed");
                permit.setAccessible(true);
                permit.invoke(null);
                nativeExit().invokeExact(status);
            }
        } catch (Throwable unavailable) {
            Log.LOGGER.debug("the JVM may take a minute to end: {}", unavailable.toString());
        }
        Runtime.getRuntime().halt(status);
    }

    private static boolean isAnyThreadTransforming() {
        return Thread.getAllStackTraces().values().stream()
                .flatMap(Stream::of)
                .anyMatch(frame -> frame.getMethodName().equals("transform")
                        && frame.getClassName().startsWith("dev.snag.core."));
    }

    /** By reflection, since JDK 17 has no such interface. */
    private static MethodHandle nativeExit() throws ReflectiveOperationException {
        Class<?> linkerType = foreign("Linker");
        Object linker = linkerType.getMethod("nativeLinker").invoke(null);
        Object library = linkerType.getMethod("defaultLookup").invoke(linker);
        Optional<?> address = (Optional<?>)
                foreign("SymbolLookup").getMethod("find", String.class).invoke(library, "_exit");
        Object parameters = Array.newInstance(foreign("MemoryLayout"), 1);
        Array.set(parameters, 0, foreign("ValueLayout").getField("JAVA_INT").get(null));
        Class<?> descriptorType = foreign("FunctionDescriptor");
        Object descriptor =
                descriptorType.getMethod("ofVoid", parameters.getClass()).invoke(null, parameters);
        Object options = Array.newInstance(foreign("Linker$Option"), 0);
        return (MethodHandle) linkerType
                .getMethod("downcallHandle", foreign("MemorySegment"), descriptorType, options.getClass())
                .invoke(linker, address.orElseThrow(), descriptor, options);
    }

    private static Class<?> foreign(String name) throws ClassNotFoundException {
        return Class.forName("java.lang.foreign." + name);
    }
}
