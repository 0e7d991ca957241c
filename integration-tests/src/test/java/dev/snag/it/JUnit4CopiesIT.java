package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** With {@code junit4=on}, a copy of JUnit that cannot reach Snag's hooks. */
@LongTest
class JUnit4CopiesIT {
    @TempDir
    Path folder;

    @Test
    void whatASecondCopyRunsIsPartOfTheTestAroundIt() throws IOException {
        Run run = launch(Project.jarOf("testing")).run().assertStatus(0);

        assertThat(run.out().lines())
                .containsExactly("the copy passes: true", "runsAContainer snag: data race on JUnit4Copies.count");
        assertThat(run.report().skipped()).isEmpty();
    }

    @Test
    void theOnlyCopyIsListedAsSkipped() throws IOException {
        Run run = launch(Project.jarOf("testing")).arguments("alone").run().assertStatus(0);

        assertThat(run.report().skipped()).containsExactly("org.junit.runners.ParentRunner");
    }

    @Test
    void aClassPathWithoutTheHooksIsAnError() throws IOException {
        assertThat(launch().run().assertStatus(2).err()).contains("option 'junit4' needs dev.snag:snag-testing");
    }

    private Launch launch(Path... hooks) throws IOException {
        List<Path> libraries = new ArrayList<>(Maven.resolve("junit:junit:4.13.2"));
        libraries.addAll(List.of(hooks));
        Path source = Project.RESOURCES.resolve("programs/JUnit4Copies.java");
        return Launch.ofSource(folder, source, Jdk.OLDEST, libraries, List.of()).options("junit4=on");
    }
}
