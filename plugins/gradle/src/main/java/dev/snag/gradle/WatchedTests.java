package dev.snag.gradle;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import dev.snag.build.internal.TestJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.process.CommandLineArgumentProvider;

/** Puts one test task under Snag: as its first action it works out the JVM's arguments, which it then provides. */
final class WatchedTests implements Action<Task>, CommandLineArgumentProvider {
    private final Settings settings;
    private final String name;
    private final FileCollection product;
    private final FileCollection tests;
    private final List<String> arguments = new ArrayList<>();

    WatchedTests(Settings settings, String name, FileCollection product, FileCollection tests) {
        this.settings = settings;
        this.name = name;
        this.product = product;
        this.tests = tests;
    }

    Provider<File> folder() {
        return settings.folder().map(parent -> new File(parent, name));
    }

    @Override
    public void execute(Task task) {
        try {
            Reports.clear(folder().get().toPath());
            if (!settings.skip().get()) {
                watch((Test) task);
            }
        } catch (IOException e) {
            throw new GradleException(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public Iterable<String> asArguments() {
        return arguments;
    }

    private void watch(Test test) throws IOException {
        Path config = test.getTemporaryDir().toPath().resolve("snag.properties");
        AgentOptions given = settings.options();
        if (!given.isEmpty()) {
            settings.snag().requireValid(given, config);
        }
        AgentOptions all = (name.equals(ExploreTask.NAME) ? given.exploring() : given)
                .withDefault("log", "warn")
                .withDefault("failTests", settings.isReportOnly() ? "off" : "on")
                .forTests(
                        product.getFiles(),
                        tests.getFiles(),
                        settings.baseline(),
                        folder().get().toPath());
        arguments.addAll(TestJvm.arguments(
                settings.snag().file(), all, test.getClasspath().getFiles(), config));
        test.addTestListener(new FailureLines(test.getLogger()));
    }
}
