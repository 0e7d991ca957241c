package dev.snag.build.internal;

import java.io.File;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** The argument file that is all that a test JVM needs when an IDE starts it. */
public final class IdeArguments {
    private IdeArguments() {}

    /**
     * Writes {@code snag/ide.args} into the build folder. What it names lies in {@code snag-ide}, and so do the reports
     * of such a run, which are no part of the build's verdict.
     */
    public static void write(
            Path buildFolder, Path agent, List<Path> hookJars, AgentOptions options, Collection<File> classPath)
            throws IOException {
        Path folder = buildFolder.resolve("snag-ide");
        Hooks hooks = new Hooks(hookJars, folder);
        // No summary follows, so each finding is printed as it arises and fails its test.
        AgentOptions all = options.with("report", folder.toString()).withDefault("failTests", "on");
        List<String> arguments =
                new ArrayList<>(TestJvm.arguments(agent, all, classPath, folder.resolve("options.properties")));
        arguments.add(hooks.asArgument());
        Files.write(
                Files.createDirectories(buildFolder.resolve("snag")).resolve("ide.args"),
                arguments.stream().map(IdeArguments::quoted).toList(),
                Charset.forName(System.getProperty("native.encoding")));
    }

    private static String quoted(String argument) {
        return '"' + argument.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }
}
