package dev.snag.gradle;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Hooks;
import dev.snag.build.internal.IdeArguments;
import dev.snag.build.internal.Reports;
import dev.snag.build.internal.TestJvm;
import dev.snag.build.internal.TestRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gradle.api.Action;
import org.gradle.api.GradleException;
import org.gradle.api.JavaVersion;
import org.gradle.api.Task;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;
import org.gradle.process.CommandLineArgumentProvider;

/** Puts one test task under Snag: as its first action it works out the JVM's arguments, which it then provides. */
final class WatchedTests implements Action<Task>, CommandLineArgumentProvider {
    private final Settings settings;
    private final OwnCode code;
    private final Provider<File> reports;
    private final Provider<File> buildFolder;
    private final List<String> arguments = new ArrayList<>();

    WatchedTests(Settings settings, Test test, OwnCode code) {
        this.settings = settings;
        this.code = code;
        this.reports = Covered.folderOf(test);
        this.buildFolder = test.getProject().getLayout().getBuildDirectory().getAsFile();
    }

    @Override
    public void execute(Task task) {
        try {
            if (!settings.isInHunt()) {
                Reports.clear(reports.get().toPath());
            }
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
        if (!test.getJavaVersion().isCompatibleWith(JavaVersion.VERSION_17)) {
            throw new IOException("Snag needs JDK 17 or later, but " + test.getPath() + " runs on Java "
                    + test.getJavaVersion() + ". Give that task a newer javaLauncher.");
        }
        Path work = test.getTemporaryDir().toPath();
        Path config = work.resolve("snag.properties");
        AgentOptions given = settings.options();
        if (!given.isEmpty()) {
            settings.snag().requireValid(given, config);
        }
        Path folder = reports.get().toPath();
        AgentOptions usual = given.forTests(code.productFor(test), code.testsFor(test), settings.baseline(), folder);
        AgentOptions all = (test.getName().equals(ExploreTask.NAME) ? usual.exploring() : usual)
                .withDefault("log", "warn")
                .withDefault("failTests", settings.failsTests() ? "on" : "off");
        Path agent = settings.snag().file();
        List<Path> hookJars = UnpackTask.hooksIn(settings.jars().get());
        Set<File> classPath = test.getClasspath().getFiles();
        boolean setsStack =
                test.getAllJvmArgs().stream().anyMatch(each -> each.matches("-(Xss|XX:ThreadStackSize=).*"));
        arguments.addAll(TestJvm.arguments(agent, all, classPath, config));
        if (setsStack) {
            arguments.remove(TestJvm.STACK);
        }
        // As a dependency, the hooks would reach whatever the project ships.
        arguments.add(new Hooks(hookJars, work).asArgument());
        if (test.getName().equals("test")) {
            IdeArguments.write(buildFolder.get().toPath(), agent, hookJars, usual, classPath);
        }
        test.addTestListener(new TestEvents(test.getLogger(), new TestRun(folder, test.getPath())));
    }
}
