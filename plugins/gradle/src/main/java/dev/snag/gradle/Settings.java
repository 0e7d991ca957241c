package dev.snag.gradle;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Hunt;
import dev.snag.build.internal.Reports;
import dev.snag.build.internal.SnagJar;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.provider.ProviderFactory;

/** The extension with the command line's properties over it. It holds no project, so the configuration cache can store it. */
final class Settings {
    private static final String PREFIX = "snag.";

    private final boolean isWholeBuild;
    private final boolean needsTests;
    private final boolean isOnlyProject;
    private final String name;
    private final File base;
    private final File top;
    private final Provider<File> folder;
    private final Provider<File> jars;
    private final Provider<File> baseline;
    private final Provider<Boolean> skip;
    private final Provider<Boolean> reportOnly;
    private final Provider<Boolean> failOnLibraries;
    private final Provider<Boolean> prune;
    private final Provider<Map<String, String>> options;
    private final Provider<Map<String, String>> properties;

    private Settings(Project project, SnagExtension snag, boolean isWholeBuild) {
        this.isWholeBuild = isWholeBuild;
        needsTests = isWholeBuild && project.getGradle().getParent() == null;
        isOnlyProject =
                project.getParent() == null && project.getChildProjects().isEmpty();
        snag.getBaseline().convention(project.getLayout().getProjectDirectory().file(Reports.BASELINE));
        ProviderFactory providers = project.getProviders();
        File home = project.getProjectDir();
        name = project.getRootProject().getName() + project.getPath().replace(':', '/');
        base = home;
        top = project.getRootDir();
        folder = Covered.folderOf(project);
        jars = project.getLayout().getBuildDirectory().dir("tmp/snag").map(Directory::getAsFile);
        baseline = providers
                .gradleProperty(PREFIX + "baseline")
                .map(path -> home.toPath().resolve(path).toFile())
                .orElse(snag.getBaseline().getAsFile());
        skip = flag(providers, "skip").orElse(snag.getSkip()).orElse(false);
        reportOnly = flag(providers, "reportOnly").orElse(snag.getReportOnly()).orElse(false);
        failOnLibraries = flag(providers, "failOnLibraries")
                .orElse(snag.getFailOnLibraries())
                .orElse(false);
        prune = flag(providers, "prune").orElse(false);
        options = snag.getOptions();
        properties = providers.gradlePropertiesPrefixedBy(PREFIX);
    }

    static Settings ofProject(Project project, SnagExtension snag) {
        return new Settings(project, snag, false);
    }

    /** With no script that knows of Snag, only properties can set anything. */
    static Settings ofBuild(Project root) {
        return new Settings(root, root.getObjects().newInstance(SnagExtension.class), true);
    }

    /** A property with no value is true. */
    private static Provider<Boolean> flag(ProviderFactory providers, String name) {
        return providers
                .gradleProperty(PREFIX + name)
                .map(value -> value.isBlank() || Boolean.parseBoolean(value.strip()));
    }

    boolean isWholeBuild() {
        return isWholeBuild;
    }

    boolean coversWholeBuild() {
        return needsTests || (isOnlyProject && !isWholeBuild);
    }

    /** Whether the user has asked to check this very build, so that to check nothing is a failure. */
    boolean needsTests() {
        return needsTests;
    }

    /** A failing test would end the build before the other projects' tests have run. */
    boolean failsTests() {
        return !isWholeBuild && !isReportOnly();
    }

    String name() {
        return name;
    }

    Path base() {
        return base.toPath();
    }

    /** The folder of the whole build. */
    Path top() {
        return top.toPath();
    }

    /** Where the page goes. */
    Provider<File> folder() {
        return folder;
    }

    Provider<File> jars() {
        return jars;
    }

    SnagJar snag() {
        return new SnagJar(UnpackTask.agentIn(jars.get()));
    }

    Path baseline() {
        return baseline.get().toPath();
    }

    Provider<Boolean> skip() {
        return skip;
    }

    boolean isReportOnly() {
        return reportOnly.get();
    }

    Reports reportsIn(List<Path> folders) throws IOException {
        return new Reports(snag(), folders, top(), failOnLibraries.get());
    }

    /** Whether a hunt has started this build, as one of its passes. */
    boolean isInHunt() {
        return properties.get().containsKey(PREFIX + Hunt.PLAN);
    }

    Optional<String> property(String key) {
        return Optional.ofNullable(properties.get().get(PREFIX + key));
    }

    boolean prunes() {
        return prune.get();
    }

    AgentOptions options() throws IOException {
        AgentOptions given = AgentOptions.of(options.get(), properties.get(), base());
        if (given.path("report").isPresent()) {
            throw new IOException("the option 'report' is the plug-in's: each task's reports go below " + folder.get());
        }
        return given;
    }

    /** What, if it changes, makes the tests run again. */
    Provider<String> asInput() {
        return options.map(configured -> skip.get() + " " + failsTests() + " " + allOptions());
    }

    /** The files that do so. */
    Provider<List<File>> inputFiles() {
        return baseline.map(file -> {
            List<File> files =
                    new ArrayList<>(List.of(file, UnpackTask.agentIn(jars.get()).toFile()));
            try {
                Stream.concat(
                                options().path("suppressions").stream(),
                                Stream.ofNullable(allOptions().get("config")).map(base()::resolve))
                        .forEach(path -> files.add(path.toFile()));
            } catch (IOException e) {
                throw new UncheckedIOException(e.getMessage(), e);
            }
            return files;
        });
    }

    private Map<String, String> allOptions() {
        Map<String, String> all = new TreeMap<>(options.get());
        properties.get().forEach((name, value) -> all.put(name.substring(PREFIX.length()), value));
        return all;
    }
}
