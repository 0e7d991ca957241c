package dev.snag.it.programs;

import java.io.IOException;
import java.lang.reflect.Member;
import java.net.URI;
import java.nio.ByteBuffer;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Has the JVM verify every class of the jars and JDK modules that its arguments name, without running their code. For each class
 * it prints its source, its class-file version, its name, and either what reflection sees or why it cannot be linked.
 */
public final class LinksClasses extends ClassLoader {
    @SuppressWarnings("ArrayRecordComponent")
    private record ClassFile(String source, byte[] bytes) {}

    private final Map<String, ClassFile> classes = new TreeMap<>();

    private LinksClasses() {
        super(ClassLoader.getPlatformClassLoader());
    }

    public static void main(String[] args) throws IOException, ClassNotFoundException {
        LinksClasses loader = new LinksClasses();
        for (String source : args) {
            if (source.endsWith(".jar")) {
                try (FileSystem jar = FileSystems.newFileSystem(Path.of(source))) {
                    loader.read(Path.of(source).getFileName().toString(), jar.getPath("/"));
                }
            } else {
                loader.read(source, Path.of(URI.create("jrt:/" + source)));
            }
        }
        loader.linkAll();
    }

    private void read(String source, Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.toList()) {
                String name = root.relativize(file).toString();
                // A hyphen marks module-info, package-info and META-INF.
                if (name.endsWith(".class") && !name.contains("-")) {
                    classes.put(
                            name.replaceFirst("\\.class$", "").replace('/', '.'),
                            new ClassFile(source, Files.readAllBytes(file)));
                }
            }
        }
    }

    private void linkAll() throws ClassNotFoundException {
        StringBuilder lines = new StringBuilder();
        for (Map.Entry<String, ClassFile> entry : classes.entrySet()) {
            ClassFile file = entry.getValue();
            int version = ByteBuffer.wrap(file.bytes).getShort(6);
            lines.append(file.source + " " + version + " " + entry.getKey() + " " + link(entry.getKey()) + "\n");
        }
        System.out.print(lines);
    }

    private String link(String name) throws ClassNotFoundException {
        try {
            // HotSpot links, and so verifies, a class before it lists its members.
            Class<?> type = loadClass(name);
            return "linked " + digest(type.getDeclaredMethods()) + " " + digest(type.getDeclaredFields());
        } catch (LinkageError failure) {
            return failure.getClass().getSimpleName();
        }
    }

    private static int digest(Member[] members) {
        return Arrays.stream(members)
                .mapToInt(member -> member.getName().hashCode() ^ member.getModifiers())
                .sum();
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        ClassFile file = classes.get(name);
        if (file == null) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        return loaded != null ? loaded : defineClass(name, file.bytes, 0, file.bytes.length);
    }
}
