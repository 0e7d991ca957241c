package dev.snag.build.internal;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;

/** What the tests' class path needs so that their framework tells Snag about them. */
public final class Hooks {
    private final List<Path> entries;
    private final Path folder;

    /**
     * Writes a class-path entry through which TestNG finds the listener, whatever others the project names.
     *
     * @param jars those of the hooks and of the API
     * @param folder where it may write
     */
    public Hooks(List<Path> jars, Path folder) throws IOException {
        Path entry = folder.resolve("services");
        Path services = Files.createDirectories(entry.resolve("META-INF/services"));
        Files.writeString(services.resolve("org.testng.ITestNGListener"), "dev.snag.testing.testng.SnagListener\n");
        this.folder = folder;
        this.entries = new ArrayList<>(jars);
        entries.add(entry);
    }

    public List<File> classPath() {
        return entries.stream().map(Path::toFile).toList();
    }

    /**
     * A JVM argument that puts them at the end of the class path, whoever else has set it. It names an agent that does
     * nothing, since the JVM appends an agent's jar, and follows that jar's manifest.
     */
    public String asArgument() throws IOException {
        Manifest manifest = new Manifest();
        Attributes attributes = manifest.getMainAttributes();
        attributes.put(Attributes.Name.MANIFEST_VERSION, "1.0");
        attributes.putValue("Premain-Class", "dev.snag.testing.internal.IdleAgent");
        attributes.put(
                Attributes.Name.CLASS_PATH,
                entries.stream().map(entry -> entry.toUri().toASCIIString()).collect(Collectors.joining(" ")));
        Path jar = folder.resolve("hooks.jar");
        new JarOutputStream(Files.newOutputStream(jar), manifest).close();
        return "-javaagent:" + jar;
    }
}
