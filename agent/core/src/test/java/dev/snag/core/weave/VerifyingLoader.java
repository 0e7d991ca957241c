package dev.snag.core.weave;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.code.Role;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Defines its own copies of some classes, and has the JVM verify them without running any of their code. */
final class VerifyingLoader extends ClassLoader {
    /** {@code linked} leaves out the classes that need an absent optional dependency. */
    record Verdict(int linked, List<String> rejected) {}

    private final Map<String, byte[]> classes = new TreeMap<>();

    VerifyingLoader(String name, byte[] bytes) {
        super(VerifyingLoader.class.getClassLoader());
        classes.put(name, bytes);
    }

    VerifyingLoader(Path jar, ClassLoader parent) throws IOException {
        super(parent);
        try (ZipFile zip = new ZipFile(jar.toFile())) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName();
                // A hyphen marks module-info, package-info and META-INF.
                if (name.endsWith(".class") && !name.contains("-")) {
                    try (InputStream in = zip.getInputStream(entry)) {
                        classes.put(name.replaceFirst("\\.class$", "").replace('/', '.'), in.readAllBytes());
                    }
                }
            }
        }
    }

    void add(String name, byte[] bytes) {
        classes.put(name, bytes);
    }

    byte[] bytesOf(String name) {
        return classes.get(name);
    }

    int size() {
        return classes.size();
    }

    /** {@code rewriter} returns null to keep a class as it is. Returns how many it changed. */
    int rewrite(UnaryOperator<byte[]> rewriter) {
        int changed = 0;
        for (Map.Entry<String, byte[]> entry : classes.entrySet()) {
            try {
                byte[] rewritten = rewriter.apply(entry.getValue());
                if (rewritten != null) {
                    entry.setValue(rewritten);
                    changed++;
                }
            } catch (RuntimeException failure) {
                throw new AssertionError("cannot rewrite " + entry.getKey(), failure);
            }
        }
        return changed;
    }

    /** With every hook on. Returns how many classes it changed. */
    int weave(boolean refusesDeadlocks, Coverage coverage) {
        return weave(new Plan(Role.APPLICATION, true, true, true, refusesDeadlocks, false, null), coverage);
    }

    int weave(Plan plan, Coverage coverage) {
        return rewrite(bytes -> new ClassWeaver(plan, this, getUnnamedModule(), null, coverage).weave(bytes));
    }

    Verdict verify() throws ClassNotFoundException {
        int linked = 0;
        List<String> rejected = new ArrayList<>();
        for (String name : classes.keySet()) {
            try {
                linked += links(loadClass(name)) ? 1 : 0;
            } catch (VerifyError | ClassFormatError invalid) {
                rejected.add(name + ": " + invalid);
            } catch (NoClassDefFoundError absentSupertype) {
                // It could not be loaded unchanged either.
            }
        }
        return new Verdict(linked, rejected);
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        byte[] bytes = classes.get(name);
        if (bytes == null) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, bytes, 0, bytes.length);
    }

    /** HotSpot links, and so verifies, a class before it lists its members. */
    private static boolean links(Class<?> type) {
        try {
            Object unused = type.getDeclaredMethods();
            return true;
        } catch (NoClassDefFoundError absentDependency) {
            return false;
        }
    }
}
