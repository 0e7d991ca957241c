package dev.snag.core.sharing;

import dev.snag.core.base.Log;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** The class files in the folders and jars of the option {@code productClasses}. They are listed once, at start-up. */
final class ProductFiles {
    private static final String SUFFIX = ".class";
    private static final int MAX_DEPTH = 64;
    private static final int MAX_BYTES = 16 << 20;

    /** Every JVM of a build reads them at its exit. */
    private static final int MAX_READ = 5_000;

    private final Map<File, Set<String>> namesByEntry = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    ProductFiles(List<Path> entries) {
        for (Path path : entries) {
            File entry = path.toFile();
            Set<String> found = new HashSet<>();
            if (entry.isFile()) {
                listJar(entry, found);
            } else {
                listFolder(entry, "", MAX_DEPTH, found);
            }
            namesByEntry.put(entry, found);
            names.addAll(found);
        }
    }

    Set<String> names() {
        return names;
    }

    /** Reads the classes that were never loaded. It leaves out the modules that this JVM had nothing to do with. */
    void readOthers(Set<String> loaded, Predicate<String> isWanted, Consumer<ClassNode> action) {
        int left = MAX_READ;
        for (Map.Entry<File, Set<String>> entry : namesByEntry.entrySet()) {
            if (!loaded.isEmpty() && Collections.disjoint(loaded, entry.getValue())) {
                continue;
            }
            List<String> others = entry.getValue().stream()
                    .filter(name -> !loaded.contains(name) && isWanted.test(name))
                    .sorted()
                    .limit(left)
                    .toList();
            left -= others.size();
            try {
                read(entry.getKey(), others, action);
            } catch (IOException | RuntimeException unreadable) {
                Log.LOGGER.debug("cannot read the classes in {}: {}", entry.getKey(), unreadable.toString());
            }
        }
    }

    private static void read(File entry, List<String> classes, Consumer<ClassNode> action) throws IOException {
        try (ZipFile jar = entry.isFile() ? new ZipFile(entry) : null) {
            for (String name : classes) {
                String file = name.replace('.', '/') + SUFFIX;
                try (InputStream in = jar != null
                        ? jar.getInputStream(jar.getEntry(file))
                        : new FileInputStream(new File(entry, file))) {
                    ClassNode node = new ClassNode();
                    new ClassReader(in.readNBytes(MAX_BYTES)).accept(node, ClassReader.SKIP_FRAMES);
                    action.accept(node);
                }
            }
        }
    }

    private static void listFolder(File folder, String prefix, int depth, Set<String> found) {
        String[] files = depth == 0 ? null : folder.list();
        for (int i = 0; files != null && i < files.length; i++) {
            String path = prefix.concat(files[i]);
            if (path.endsWith(SUFFIX)) {
                add(path, found);
            } else if (files[i].indexOf('.') < 0) {
                listFolder(new File(folder, files[i]), path.concat("/"), depth - 1, found);
            }
        }
    }

    private static void listJar(File file, Set<String> found) {
        try (ZipFile jar = new ZipFile(file)) {
            for (ZipEntry entry : Collections.list(jar.entries())) {
                if (entry.getName().endsWith(SUFFIX)) {
                    add(entry.getName(), found);
                }
            }
        } catch (IOException unreadable) {
            Log.LOGGER.debug("cannot list the classes in {}: {}", file, unreadable.toString());
        }
    }

    /** A name with a hyphen is that of a descriptor, or of a class for another release. */
    private static void add(String path, Set<String> found) {
        if (path.indexOf('-') < 0) {
            found.add(path.substring(0, path.length() - SUFFIX.length()).replace('/', '.'));
        }
    }
}
