package dev.snag.build.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.zip.ZipFile;

/** Puts a JVM's tests under Snag, and switches on the {@link Hooks} for whichever frameworks its class path has. */
public final class TestJvm {
    /** New in 5.8, like the oldest interface that the extension needs. */
    private static final String JUPITER = "org/junit/jupiter/api/extension/DynamicTestInvocationContext.class";

    /** New in 4.9, likewise. */
    private static final String JUNIT_4 = "org/junit/rules/TestRule.class";

    /** Hooks make frames larger, and a test of deep recursion must still fit. The project's own setting has to win over it. */
    public static final String STACK = "-Xss2m";

    private TestJvm() {}

    /** Returns the JVM's arguments, having written the options to {@code config}. */
    public static List<String> arguments(Path agent, AgentOptions options, Collection<File> classPath, Path config)
            throws IOException {
        AgentOptions all = has(classPath, JUNIT_4) ? options.withDefault("junit4", "on") : options;
        List<String> arguments = new ArrayList<>(all.argumentsFor(agent, config));
        arguments.add(STACK);
        if (has(classPath, JUPITER)) {
            arguments.add("-Djunit.jupiter.extensions.autodetection.enabled=true");
        }
        arguments.addAll(all.argumentsForHooks());
        return arguments;
    }

    private static boolean has(Collection<File> classPath, String file) {
        for (File entry : classPath) {
            if (entry.isDirectory() ? new File(entry, file).isFile() : isInJar(entry, file)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInJar(File entry, String file) {
        try (ZipFile jar = new ZipFile(entry)) {
            return jar.getEntry(file) != null;
        } catch (IOException noJar) {
            // A JVM passes over such an entry too.
            return false;
        }
    }
}
