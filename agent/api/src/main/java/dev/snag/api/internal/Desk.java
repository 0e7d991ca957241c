package dev.snag.api.internal;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Calls the agent's {@code TestDesk}. It is found through the bootstrap loader and called by reflection, so that this
 * class works in any loader, and as any copy of itself.
 */
final class Desk {
    private static final @Nullable Object DESK = find();

    private Desk() {}

    static boolean isPresent() {
        return DESK != null;
    }

    static AssertionError absence() {
        return new AssertionError("snag: the agent is not running, so this code cannot be checked. Add this to the"
                + " options of the JVM that runs the tests (for Maven, to Surefire's argLine):\n\n    -javaagent:"
                + agentJar() + "=onDeadlock=throw\n");
    }

    static boolean ask(String question, Object... arguments) {
        return Boolean.TRUE.equals(call(question, arguments));
    }

    static List<Charge> charges(String method, Object... arguments) {
        return call(method, arguments) instanceof List<?> charges
                ? charges.stream().map(parts -> Charge.of((Map<?, ?>) parts)).toList()
                : List.of();
    }

    static @Nullable Object call(String name, @Nullable Object... arguments) {
        if (DESK == null) {
            throw absence();
        }
        for (Method method : DESK.getClass().getMethods()) {
            if (method.getName().equals(name) && method.getParameterCount() == arguments.length) {
                try {
                    return method.invoke(DESK, arguments);
                } catch (InvocationTargetException failure) {
                    throw new IllegalStateException("snag: the agent failed", failure.getCause());
                } catch (IllegalAccessException refused) {
                    throw new IllegalStateException("snag: the agent cannot be reached", refused);
                }
            }
        }
        throw new AssertionError("snag: the agent is older than snag-api and snag-testing. Use one version of all.");
    }

    private static @Nullable Object find() {
        try {
            Object source = Class.forName("java.snag.scope.Scopes", true, null)
                    .getField("desk")
                    .get(null);
            return source instanceof Supplier<?> supplier ? supplier.get() : null;
        } catch (ReflectiveOperationException noAgent) {
            return null;
        }
    }

    /** The hooks depend on the agent's jar, so it is usually on the class path. */
    static String agentJar() {
        try {
            CodeSource source = Class.forName("dev.snag.launch.Premain", false, Desk.class.getClassLoader())
                    .getProtectionDomain()
                    .getCodeSource();
            return Path.of(source.getLocation().toURI()).toString();
        } catch (ClassNotFoundException | URISyntaxException | RuntimeException unknown) {
            return "/path/to/snag.jar";
        }
    }
}
