package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.gradle.api.DefaultTask;
import org.gradle.api.GradleException;
import org.gradle.api.tasks.TaskAction;
import org.gradle.api.tasks.UntrackedTask;
import org.jspecify.annotations.Nullable;

/** A task that reads the reports of each test task's latest run. */
@UntrackedTask(because = "it is run for what it prints")
public abstract class ReportsTask extends DefaultTask {
    @Nullable
    Settings settings;

    @Nullable
    Covered covered;

    @TaskAction
    public void run() {
        Settings given = Objects.requireNonNull(settings);
        if (given.skip().get()) {
            return;
        }
        Covered tests = Objects.requireNonNull(covered);
        List<Path> scheduled = tests.scheduledFolders();
        // An old report of a project that was not asked for must not fail the whole build.
        List<Path> folders = given.isWholeBuild() && !scheduled.isEmpty() ? scheduled : tests.allFolders();
        try {
            use(given.reportsIn(folders), given, tests);
        } catch (IOException e) {
            throw new GradleException(String.valueOf(e.getMessage()));
        }
    }

    abstract void use(Reports reports, Settings given, Covered tests) throws IOException;
}
