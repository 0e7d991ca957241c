package dev.snag.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An application that is a named module needs no flag but the agent's, and no JDK module but {@code java.instrument}. */
@LongTest
class ModulesIT {
    private static final Path SOURCES = Project.RESOURCES.resolve("programs/modular");
    private static final int DEADLOCK_STATUS = 66;

    @TempDir
    Path folder;

    private String module;

    @BeforeEach
    void compile() {
        module = folder.resolve("shop").toString();
        String[] arguments = {
            "--release", "17", "-d", module, SOURCES + "/module-info.java", SOURCES + "/shop/Till.java"
        };
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    @Test
    void onTheModulePath() throws IOException {
        Run run = findsBothBugs(Jdk.tool("java"), "--module-path", module);

        assertThat(run.out()).startsWith("module shop ");
    }

    @Test
    void inAnImageWithoutManagementOrDesktop() throws IOException {
        Path image = folder.resolve("image");
        List<String> link = List.of(
                Jdk.tool("jlink"), "-p", module, "--add-modules", "shop,java.instrument", "--output", image.toString());
        Run.start(link, Map.of(), folder).awaitExit().assertStatus(0);

        Run run = findsBothBugs(image.resolve("bin/java").toString());

        assertThat(run.out().strip()).isEqualTo("module shop Optional.empty");
    }

    private Run findsBothBugs(String... java) throws IOException {
        List<String> command = new ArrayList<>(List.of(java));
        command.add("-javaagent:" + Project.AGENT + "=onDeadlock=exit,report=" + Run.REPORTS);
        command.addAll(List.of("--module", "shop/shop.Till"));
        Run run = Run.start(command, Map.of(), folder).awaitExit().assertStatus(DEADLOCK_STATUS);

        assertThat(run.report().findings("data-race"))
                .extracting(Finding::subject)
                .containsExactly("shop.Till.sales");
        assertThat(run.report().findings("deadlock"))
                .extracting(Finding::subject)
                .containsExactly("Till.DRAWER, Till.PRINTER");
        assertThat(run.report().skipped()).isEmpty();
        assertThat(run.report().limitsHit()).isEmpty();
        assertThat(run.err()).doesNotContainIgnoringCase("warning");
        return run;
    }
}
