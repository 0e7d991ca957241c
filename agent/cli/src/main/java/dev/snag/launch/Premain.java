package dev.snag.launch;

import java.io.File;
import java.lang.instrument.Instrumentation;
import java.util.Map;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** The JVM's way in. It hands over to the core, which lives in a loader of its own. */
public final class Premain {
    private Premain() {}

    public static void premain(@Nullable String options, Instrumentation instrumentation) throws Exception {
        File jar = new File(Premain.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        CoreLoader loader = new CoreLoader(new ZipFile(jar));
        Class.forName("dev.snag.core.Startup", true, loader)
                .getMethod("start", String.class, Instrumentation.class, Map.class)
                .invoke(null, options, instrumentation, loader.classesIn("java/snag/"));
    }
}
