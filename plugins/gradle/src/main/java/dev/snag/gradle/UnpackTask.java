package dev.snag.gradle;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.gradle.api.DefaultTask;
import org.gradle.api.file.DirectoryProperty;
import org.gradle.api.tasks.OutputDirectory;
import org.gradle.api.tasks.TaskAction;
import org.gradle.work.DisableCachingByDefault;

/** Writes out the jars that the plug-in carries. */
@DisableCachingByDefault(because = "it only copies files")
public abstract class UnpackTask extends DefaultTask {
    private static final String AGENT = "snag.jar";
    private static final List<String> HOOKS = List.of("snag-testing.jar", "snag-api.jar");

    @OutputDirectory
    public abstract DirectoryProperty getFolder();

    @TaskAction
    public void unpack() throws IOException {
        Path folder = getFolder().get().getAsFile().toPath();
        for (String name : Stream.concat(Stream.of(AGENT), HOOKS.stream()).toList()) {
            try (InputStream jar = Objects.requireNonNull(UnpackTask.class.getResourceAsStream(name), name)) {
                Files.copy(jar, folder.resolve(name), StandardCopyOption.REPLACE_EXISTING);
            }
        }
    }

    static Path agentIn(File folder) {
        return folder.toPath().resolve(AGENT);
    }

    static List<Path> hooksIn(File folder) {
        return HOOKS.stream().map(folder.toPath()::resolve).toList();
    }
}
