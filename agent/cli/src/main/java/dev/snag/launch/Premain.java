package dev.snag.launch;

import java.lang.instrument.Instrumentation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The JVM's way in. It hands over to the core, which lives in a loader of its own. */
public final class Premain {
    private Premain() {}

    public static void premain(@Nullable String options, Instrumentation instrumentation) throws Exception {
        if (!CoreLoader.isPermitted()) {
            Runtime.getRuntime().halt(2);
        }
        enter("start", options, instrumentation, CoreLoader.ofThisJar());
    }

    public static void agentmain(@Nullable String options, Instrumentation instrumentation) throws Exception {
        if (CoreLoader.isPermitted()) {
            enter("attach", options, instrumentation, CoreLoader.ofThisJar());
        }
    }

    static void enter(String method, @Nullable String options, Instrumentation instrumentation, CoreLoader loader)
            throws Exception {
        Class.forName("dev.snag.core.Startup", true, loader)
                .getMethod(method, String.class, Instrumentation.class, Map.class)
                .invoke(null, options, instrumentation, loader.classesIn("java/snag/"));
    }
}
