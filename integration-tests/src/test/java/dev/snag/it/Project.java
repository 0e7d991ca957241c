package dev.snag.it;

import java.nio.file.Path;

/** Where the things under test are. */
final class Project {
    static final Path ROOT =
            Path.of(System.getProperty("snag.it.root", "..")).toAbsolutePath().normalize();
    static final String VERSION = System.getProperty("snag.it.version");
    static final Path AGENT = ROOT.resolve("agent/cli/target/snag.jar");
    static final Path CHECKER = ROOT.resolve("agent/check/target/classes");
    static final Path DEMOS = ROOT.resolve("demo-apps/target/demo-apps.jar");
    static final Path SCHEMA = ROOT.resolve("docs/report.schema.json");
    static final Path RESOURCES = ROOT.resolve("integration-tests/src/test/resources");
    static final Path TEST_CLASSES = ROOT.resolve("integration-tests/target/test-classes");

    private Project() {}

    /** The jar of a module below {@code agent}. */
    static Path jarOf(String module) {
        return ROOT.resolve("agent/%s/target/snag-%1$s-%s.jar".formatted(module, VERSION));
    }

    /** The jar of the plug-in for {@code maven} or {@code gradle}. */
    static Path pluginFor(String tool) {
        return ROOT.resolve("plugins/%s/target/snag-%1$s-plugin-%s.jar".formatted(tool, VERSION));
    }
}
