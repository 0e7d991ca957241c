package dev.snag.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.LoadsClasses;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.lang.module.ModuleFinder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The jar is a good guest, wherever it is put. */
class JarIT {
    private static final String API = "dev.snag.api.DeadlockException";

    @TempDir
    Path folder;

    @Test
    void showsOnlyTheLauncherAndTheApi() throws IOException {
        try (ZipFile jar = new ZipFile(Project.AGENT.toFile())) {
            List<String> files = jar.stream()
                    .filter(entry -> !entry.isDirectory())
                    .map(ZipEntry::getName)
                    .toList();

            assertThat(files)
                    .contains("dev/snag/launch/Premain.class", "dev/snag/api/DeadlockException.class")
                    .allMatch(name -> name.matches("(dev/snag/launch|dev/snag/api|META-INF)/.*"))
                    .noneMatch(name -> name.matches("META-INF/(services/(?!com.sun.tools.jconsole).*|.*\\.class)"));
        }
    }

    /** One such class would make it weave hundreds of the JDK's again. */
    @Test
    void startingLoadsNoClassIntoTheApplicationsLoader() throws IOException {
        Path rules = Files.writeString(folder.resolve("rules.txt"), "# None yet.");
        Path config = Files.writeString(folder.resolve("snag.properties"), "log=debug");

        Run run = Launch.of(folder, Racy.class)
                .options("config=" + config, "suppressions=" + rules, "junit4=on")
                .run();

        assertThat(run.err()).contains("started; 0 classes were loaded before");
    }

    @Test
    void itsNoticeNamesEveryBundledLibrary() throws IOException {
        try (ZipFile jar = new ZipFile(Project.AGENT.toFile())) {
            String notice = new String(
                    jar.getInputStream(jar.getEntry("META-INF/legal/NOTICE.txt"))
                            .readAllBytes(),
                    UTF_8);
            List<String> named = Stream.of(notice.split(" {2,}"))
                    .filter(cell -> cell.matches("[a-z0-9.]+"))
                    .map(name -> "META-INF/snag/" + name.replace('.', '/') + "/")
                    .toList();

            assertThat(jar.stream()
                            .map(ZipEntry::getName)
                            .filter(name -> name.matches("META-INF/snag/(?!(dev|java)/snag/).*")))
                    .isNotEmpty()
                    .allMatch(name -> named.stream().anyMatch(name::startsWith));
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"api", "check", "testing", "agent"})
    void eachArtifactHasAModuleName(String name) {
        Path jar = name.equals("agent") ? Project.AGENT : Project.jarOf(name);

        assertThat(ModuleFinder.of(jar).findAll())
                .extracting(module -> module.descriptor().name())
                .containsExactly("dev.snag." + name);
    }

    @Test
    void hidesItsLibrariesFromTheApplication() throws IOException {
        Run run = Launch.of(
                        folder,
                        LoadsClasses.class,
                        API,
                        "dev.snag.core.Startup",
                        "org.objectweb.asm.ClassReader",
                        "dev.snag.asm.ClassReader",
                        "org.jgrapht.Graph",
                        "org.slf4j.Logger",
                        "com.google.gson.stream.JsonWriter")
                .run();

        assertThat(run.assertStatus(0).out().lines()).containsExactly(API);
    }

    @Test
    void worksRenamedInAPathWithSpaces() throws IOException {
        Path copy = Files.createDirectory(folder.resolve("my tools 100%")).resolve("race finder.jar");

        Run run = Launch.of(folder, Racy.class)
                .agent(Files.copy(Project.AGENT, copy))
                .run();

        assertThat(run.assertStatus(0).report().findings())
                .extracting(Finding::kind)
                .containsExactly("data-race");
    }
}
