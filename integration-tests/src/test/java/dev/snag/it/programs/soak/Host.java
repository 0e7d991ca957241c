package dev.snag.it.programs.soak;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Proxy;

/** Runs {@link Plugin} in throw-away loaders: under its own name, as a redeployment does, and under new ones, as scripts have. */
public final class Host {
    public static final Object OUTER = new Object();
    public static final Object INNER = new Object();
    public static long plugged;

    private static long calls;
    private static int scripts;

    private Host() {}

    public static void call() {
        synchronized (INNER) {
            calls++;
        }
    }

    static void plugIn() throws IOException, ReflectiveOperationException {
        String classFile;
        try (InputStream in = Host.class.getResourceAsStream("Plugin.class")) {
            classFile = new String(in.readAllBytes(), ISO_8859_1);
        }
        // A name of the same length leaves the class file valid.
        String script = "S" + Integer.toString(36 * 36 * 36 * 36 + scripts++, 36);
        for (String name : new String[] {"Plugin", script}) {
            Loader loader = new Loader();
            Class<?> type = loader.define(classFile.replace("Plugin", name).getBytes(ISO_8859_1));
            Runnable plugin = (Runnable) type.getConstructor().newInstance();
            ((Runnable) Proxy.newProxyInstance(
                            loader, new Class<?>[] {Runnable.class}, (proxy, method, none) -> method.invoke(plugin)))
                    .run();
        }
    }

    static boolean ranEveryPlugin() {
        return plugged == 2L * scripts && calls == plugged;
    }

    private static final class Loader extends ClassLoader {
        Class<?> define(byte[] classFile) {
            return defineClass(null, classFile, 0, classFile.length);
        }
    }
}
