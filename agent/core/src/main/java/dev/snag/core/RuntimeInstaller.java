package dev.snag.core;

import dev.snag.core.base.Modules;
import dev.snag.core.base.StartupException;
import dev.snag.core.options.Options;
import dev.snag.core.weave.PinnedMonitors;
import dev.snag.runtime.Mode;
import java.lang.instrument.Instrumentation;
import java.lang.reflect.Method;
import java.security.ProtectionDomain;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.ClassReader;

/**
 * Defines the runtime's classes in the bootstrap loader. Appending a jar to the boot class path instead would need a
 * second file, and makes the JVM warn about class sharing.
 */
final class RuntimeInstaller {
    private final Map<String, byte[]> pending;
    private final Object unsafe;
    private final Method defineClass;
    private final boolean pins = PinnedMonitors.areNeeded();
    private final List<Class<?>> defined = new ArrayList<>();

    private RuntimeInstaller(Map<String, byte[]> classes) throws ReflectiveOperationException {
        Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
        pending = new HashMap<>(classes);
        unsafe = type.getMethod("getUnsafe").invoke(null);
        defineClass = type.getMethod(
                "defineClass",
                String.class,
                byte[].class,
                int.class,
                int.class,
                ClassLoader.class,
                ProtectionDomain.class);
    }

    static boolean isInstalled() {
        try {
            return Class.forName("java.snag.Vm", false, null) != null;
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    static void install(Instrumentation instrumentation, Map<String, byte[]> classes, Options options, boolean attached)
            throws ReflectiveOperationException, StartupException {
        Module base = Object.class.getModule();
        Modules.open(instrumentation, base, "jdk.internal.misc", RuntimeInstaller.class.getModule());
        refuseArchiving();
        RuntimeInstaller installer = new RuntimeInstaller(classes);
        for (String name : classes.keySet()) {
            if (options.explores() || !name.startsWith("java.snag.explore.")) {
                installer.define(name);
            }
        }
        Module runtime = installer.defined.get(0).getModule();
        Modules.open(instrumentation, base, "jdk.internal.misc", runtime);
        Modules.open(instrumentation, base, "jdk.internal.access", runtime);
        Modules.open(instrumentation, base, "jdk.internal.loader", runtime);
        Modules.open(instrumentation, base, PinnedMonitors.PACKAGE, runtime);
        boolean changesJvmFlags = options.changesJvmFlags() && options.detectsRaces() && !attached;
        new Mode.Choice(
                        options.detectsRaces(),
                        options.detectsDeadlocks(),
                        options.explores(),
                        options.exact() || options.explores(),
                        attached,
                        changesJvmFlags)
                .settle();
        // A static initialiser that first ran inside a hook could re-enter it, or fail for good on a full stack.
        for (Class<?> type : installer.defined) {
            Class.forName(type.getName(), true, null);
        }
    }

    /** HotSpot crashes as it archives the runtime, and woven code would mean nothing in another JVM. */
    private static void refuseArchiving() throws ReflectiveOperationException, StartupException {
        if ((Boolean) Class.forName("jdk.internal.misc.CDS")
                .getMethod("isDumpingArchive")
                .invoke(null)) {
            throw new StartupException(
                    "cannot run in a JVM that records an AOT cache or a CDS archive. Record it without"
                            + " Snag and with --add-modules java.instrument; Snag can run in a JVM that uses it.");
        }
    }

    /** The bootstrap loader cannot find supertypes by itself, so they go first. */
    private void define(String name) throws ReflectiveOperationException {
        byte[] bytes = pending.remove(name);
        if (bytes == null) {
            return;
        }
        ClassReader reader = new ClassReader(bytes);
        define(reader.getSuperName().replace('/', '.'));
        for (String implemented : reader.getInterfaces()) {
            define(implemented.replace('/', '.'));
        }
        // The scheduler's threads are never virtual.
        if (pins && !name.startsWith("java.snag.explore.")) {
            bytes = PinnedMonitors.addTo(bytes);
        }
        defined.add((Class<?>) defineClass.invoke(unsafe, name, bytes, 0, bytes.length, null, null));
    }
}
