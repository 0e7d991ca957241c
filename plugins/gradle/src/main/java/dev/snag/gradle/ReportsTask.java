package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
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

    @TaskAction
    public void run() {
        Settings given = Objects.requireNonNull(settings);
        if (given.skip().get()) {
            return;
        }
        File[] tasks = Objects.requireNonNullElse(given.folder().get().listFiles(), new File[0]);
        List<Path> folders = Stream.of(tasks).map(File::toPath).sorted().toList();
        try {
            use(new Reports(given.snag(), folders, given.top(), given.failsOnLibraries()), given);
        } catch (IOException e) {
            throw new GradleException(String.valueOf(e.getMessage()));
        }
    }

    abstract void use(Reports reports, Settings given) throws IOException;
}
