package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A race on the project's object is the project's, although a helper of its language makes the accesses. */
@LongTest
class HelpersIT {
    private static final Path SOURCES = Project.RESOURCES.resolve("programs/helpers");

    @TempDir
    Path folder;

    @Test
    void inKotlin() throws IOException {
        List<Path> kotlin = Maven.resolve("org.jetbrains.kotlin:kotlin-stdlib:2.1.0");
        Path classes = folder.resolve("classes");
        Jdk.compile(SOURCES.resolve("Unordered.java"), Jdk.OLDEST, classes);
        Jdk.compile(SOURCES.resolve("Shelf.java"), Jdk.OLDEST, classes, kotlin, List.of());

        assertThat(blames(classes, "Shelf", kotlin))
                .containsExactlyInAnyOrder(
                        "java.util.ArrayList: product Shelf",
                        "java.util.HashMap: product Shelf",
                        "int[]: product Shelf",
                        "long[]: product Shelf",
                        "Shelf.stock: product Shelf",
                        "java.util.LinkedList: library kotlin");
    }

    /** Groovy 3 dispatches through objects of its own, and later ones through method handles. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "org.codehaus.groovy:groovy:3.0.25",
                "org.apache.groovy:groovy:4.0.29",
                "org.apache.groovy:groovy:5.1.3"
            })
    void inGroovy(String release) throws IOException {
        List<Path> groovy = Maven.resolve(release);
        Path classes = folder.resolve("classes");
        Jdk.compile(SOURCES.resolve("Unordered.java"), Jdk.OLDEST, classes);
        List<Path> classPath = new ArrayList<>(groovy);
        classPath.add(classes);
        List<String> compiler = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                Jdk.pathOf(classPath),
                "org.codehaus.groovy.tools.FileSystemCompiler",
                "-d",
                classes.toString(),
                SOURCES.resolve("Basket.groovy").toString());
        Run.start(compiler, Map.of(), folder).awaitExit().assertStatus(0);

        List<String> blames = blames(classes, "Basket", groovy);
        assertThat(blames)
                .contains(
                        "java.util.ArrayList: product Basket",
                        "java.util.HashMap: product Basket",
                        "java.util.TreeMap: product Basket",
                        "java.util.HashSet: product Basket",
                        "java.util.LinkedList: product Basket");
        // A method handle that goes straight to the JDK has no call site to check.
        assertThat(blames.contains("java.util.ArrayDeque: product Basket")).isEqualTo(release.contains(":3."));
    }

    /** For each race its subject, its owner, and the first word of the frame that is blamed. */
    private List<String> blames(Path classes, String product, List<Path> libraries) throws IOException {
        Path listing = Files.createDirectory(folder.resolve("product"));
        Files.createFile(listing.resolve(product + ".class"));
        Run run = Launch.ofClasses(folder, classes, product, libraries)
                .options("productClasses=" + listing, "exact=on")
                .run();
        return run.assertStatus(0).report().findings("data-race").stream()
                .map(race -> race.subject() + ": "
                        + race.json().at("/blame/owner").asString() + " "
                        + race.json().at("/blame/frame").asString().replaceFirst("\\W.*", ""))
                .toList();
    }
}
