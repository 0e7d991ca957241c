package dev.snag.it;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** What a release wrote and offered. Its files are never edited; {@code releases/README.md} lists them. */
enum Release {
    V0_1_0("0.1.0"),
    V0_2_0("0.2.0");

    private final String version;

    Release(String version) {
        this.version = version;
    }

    Path file(String name) {
        return Project.RESOURCES.resolve("releases").resolve(version).resolve(name);
    }

    List<String> lines(String name) throws IOException {
        return Files.readAllLines(file(name));
    }

    /** A plug-in hands a setting that it does not know to the agent, which refuses it. */
    static String[] withPluginSettings(String goal, String flag) throws IOException {
        return Stream.concat(
                        Stream.of(goal),
                        V0_2_0.lines("plugin-settings.txt").stream().map(setting -> flag + "snag." + setting))
                .toArray(String[]::new);
    }
}
