package dev.snag.core.triage;

import dev.snag.core.base.LoadedClasses;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.zip.ZipFile;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.tree.ClassNode;

/** Reads a loaded class from its folder or jar. It does so directly, since the class's loader may be locked. */
final class ClassFiles {
    private ClassFiles() {}

    /** Empty unless the class is loaded, and has a file. */
    static <T> Optional<T> read(String className, LoadedClasses loaded, BiFunction<Class<?>, ClassNode, T> digest) {
        for (Class<?> type : loaded.named(className::equals)) {
            try {
                CodeSource source = type.getProtectionDomain().getCodeSource();
                if (source != null && source.getLocation() != null) {
                    byte[] bytes = read(Path.of(source.getLocation().toURI()), className.replace('.', '/') + ".class");
                    ClassNode node = new ClassNode();
                    new ClassReader(bytes).accept(node, ClassReader.SKIP_FRAMES);
                    return Optional.of(digest.apply(type, node));
                }
            } catch (IOException | URISyntaxException | RuntimeException notAFile) {
                // Another class of that name may be.
            }
        }
        return Optional.empty();
    }

    private static byte[] read(Path source, String file) throws IOException {
        if (Files.isDirectory(source)) {
            return Files.readAllBytes(source.resolve(file));
        }
        try (ZipFile jar = new ZipFile(source.toFile());
                InputStream in = jar.getInputStream(jar.getEntry(file))) {
            return in.readAllBytes();
        }
    }
}
