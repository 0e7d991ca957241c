package dev.snag.it;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.LinksClasses;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Every class of the jars that the pom names, and of the JDK's compiler, must verify under the agent if it does without. */
@LongTest
class BytecodeIT {
    private static final Path LIBRARIES = Project.TEST_CLASSES.resolveSibling("libraries");
    private static final int JAVA_1_1 = 45;
    private static final int JAVA_8 = 52;

    /** A line that {@link LinksClasses} prints. */
    private record Outcome(String source, int version, boolean linked) {
        static Outcome parse(String line) {
            String[] words = line.split(" ", -1);
            return new Outcome(words[0], Integer.parseInt(words[1]), words[3].equals("linked"));
        }
    }

    @TempDir
    Path folder;

    @Test
    void everyClassLinksAndReflectsAsWithoutTheAgent() throws IOException {
        List<String> plain = link(launch().withoutAgent()).out().lines().toList();
        Run run = link(launch());

        Set<String> changed = new HashSet<>(run.out().lines().toList());
        assertThat(changed).hasSameSizeAs(plain);
        plain.forEach(changed::remove);
        assertThat(changed).isEmpty();
        assertThat(run.report().json().at("/coverage/classesRewritten").asInt()).isGreaterThan(plain.size() * 3 / 4);
        assertThat(run.report().json().at("/coverage/skipped").findValuesAsString("reason"))
                .isNotEmpty()
                .allMatch(reason -> reason.endsWith("its synchronisation is followed"));
        assertIsBroad(plain.stream().map(Outcome::parse).toList());
    }

    /** The oldest code and the most unusual, since the scheduler's hooks go where no others do. */
    @Test
    void theSchedulersHooksVerifyToo() throws IOException {
        String[] jars = Stream.of("junit.jar", "kotlin-stdlib.jar", "clojure.jar")
                .map(jar -> LIBRARIES.resolve(jar).toString())
                .toArray(String[]::new);

        Run plain = link(Launch.of(folder, LinksClasses.class, jars).withoutAgent());
        Run scheduled = link(Launch.of(folder, LinksClasses.class, jars).options("explore=on"));

        assertThat(scheduled.out().lines())
                .containsExactlyInAnyOrderElementsOf(plain.out().lines().toList());
    }

    @Test
    void theOldJarsHaveSubroutines() {
        StringWriter listing = new StringWriter();
        PrintWriter out = new PrintWriter(listing);
        String jar = LIBRARIES.resolve("junit.jar").toString();
        ToolProvider.findFirst("javap").orElseThrow().run(out, out, "-c", "-cp", jar, "junit.framework.TestCase");

        assertThat(listing.toString()).contains(": jsr ", ": ret ");
    }

    private static void assertIsBroad(List<Outcome> all) {
        int newest = JAVA_1_1 - 1 + Jdk.VERSION;
        List<Outcome> runnable =
                all.stream().filter(outcome -> outcome.version <= newest).toList();
        assertThat(runnable.stream()
                        .filter(Outcome::linked)
                        .map(Outcome::version)
                        .distinct())
                .contains(JAVA_1_1, 47, 48, 49, 50, 51, JAVA_8, 55, newest);
        // The rest need a library that is not here.
        runnable.stream()
                .collect(groupingBy(Outcome::source))
                .forEach((source, outcomes) -> assertThat(
                                outcomes.stream().filter(Outcome::linked).count())
                        .as("classes linked in %s", source)
                        .isGreaterThan(outcomes.size() * 4L / 5));
    }

    private Launch launch() throws IOException {
        try (Stream<Path> jars = Files.list(LIBRARIES)) {
            Stream<String> sources = Stream.concat(jars.sorted().map(Path::toString), Stream.of("jdk.compiler"));
            return Launch.of(folder, LinksClasses.class, sources.toArray(String[]::new))
                    .flags("-XX:TieredStopAtLevel=1");
        }
    }

    private static Run link(Launch launch) throws IOException {
        return launch.start().awaitExit(Duration.ofMinutes(10)).assertStatus(0);
    }
}
