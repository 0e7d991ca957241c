package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import dev.snag.it.programs.Bugs;
import dev.snag.it.programs.Layers;
import dev.snag.it.programs.Racy;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where options come from, and what they select. */
@LongTest
class OptionsIT {
    private static final String LAYERS = Layers.class.getName();

    @TempDir
    Path folder;

    @Test
    void configFileApplies() throws IOException {
        configuredToExitWith(11).run().assertStatus(11);
    }

    @Test
    void propertyWinsOverConfigFile() throws IOException {
        configuredToExitWith(11).flags("-Dsnag.exitCode=12").run().assertStatus(12);
    }

    @Test
    void argumentWinsOverBoth() throws IOException {
        configuredToExitWith(11)
                .flags("-Dsnag.exitCode=12")
                .options("exitCode=13")
                .run()
                .assertStatus(13);
    }

    @Test
    void everyClassIsCheckedByDefault() throws IOException {
        assertThat(racesInLayers()).containsExactlyInAnyOrder(LAYERS + "$App.racy", LAYERS + "$Library.racy");
    }

    @Test
    void excludedClassIsUncheckedButStillSynchronises() throws IOException {
        assertThat(racesInLayers("excludes=org.other.*:*$Library")).containsExactly(LAYERS + "$App.racy");
    }

    @Test
    void classThatIsNotIncludedIsUncheckedButStillSynchronises() throws IOException {
        assertThat(racesInLayers("includes=*$App")).containsExactly(LAYERS + "$App.racy");
    }

    @Test
    void excludesWinOverIncludes() throws IOException {
        assertThat(racesInLayers("includes=dev.snag.it.*", "excludes=*$App")).containsExactly(LAYERS + "$Library.racy");
    }

    @ParameterizedTest
    @CsvSource({"all, data-race lock-order", "races, data-race", "deadlocks, lock-order"})
    void detectSelectsTheKinds(String detect, String kinds) throws IOException {
        Run run = Launch.of(folder, Bugs.class, "race", "inversion")
                .options("detect=" + detect)
                .run();

        assertThat(run.assertStatus(0).report().findings())
                .extracting(Finding::kind)
                .containsExactlyInAnyOrder(kinds.split(" ", -1));
    }

    private Launch configuredToExitWith(int status) throws IOException {
        Path config = Files.writeString(folder.resolve("snag.properties"), "exitCode = " + status);
        return Launch.of(folder, Racy.class).options("config=" + config);
    }

    private List<String> racesInLayers(String... options) throws IOException {
        Run run = Launch.of(folder, Layers.class).options(options).run().assertStatus(0);
        return run.report().findings().stream().map(Finding::subject).toList();
    }
}
