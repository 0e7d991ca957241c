package dev.snag.core.triage;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.base.Log;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;

/** Folders and jars, asked by name for the few classes that findings mention. */
public final class ClassPath {
    private final List<Path> entries;
    private final Map<String, Boolean> answers = new HashMap<>();

    public ClassPath(List<Path> entries) {
        this.entries = entries;
    }

    /** A class that is generated at run time, such as a mock, counts as the one that it is named after. */
    public synchronized boolean holds(String className) {
        return answers.computeIfAbsent(className, name -> hasFile(name) || hasFile(LoadedClasses.outermost(name)));
    }

    private boolean hasFile(String className) {
        String file = className.replace('.', '/') + ".class";
        return entries.stream().anyMatch(entry -> has(entry.toFile(), file));
    }

    private static boolean has(File entry, String file) {
        try {
            if (!entry.isFile()) {
                return new File(entry, file).isFile();
            }
            try (ZipFile jar = new ZipFile(entry)) {
                return jar.getEntry(file) != null;
            }
        } catch (IOException | SecurityException unreadable) {
            // It must not pass for a library, whose findings fail nothing.
            Log.LOGGER.warn("cannot read {}, so {} is taken to be in it: {}", entry, file, unreadable.toString());
            return true;
        }
    }
}
