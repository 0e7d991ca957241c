package dev.snag.gradle;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;

/** Where the reports of one summary's test tasks are. It holds no project, so the configuration cache can store it. */
final class Covered {
    private final List<Provider<File>> ofProjects = new ArrayList<>();
    private final List<File> ofScheduledTasks = new ArrayList<>();

    /** Where a project's page goes, and below it each task's reports. */
    static Provider<File> folderOf(Project project) {
        return project.getLayout().getBuildDirectory().dir("snag").map(Directory::getAsFile);
    }

    static Provider<File> folderOf(Task test) {
        return test.getProject()
                .getLayout()
                .getBuildDirectory()
                .dir("snag/" + test.getName())
                .map(Directory::getAsFile);
    }

    void add(Project project) {
        ofProjects.add(folderOf(project));
        project.getGradle()
                .getTaskGraph()
                .whenReady(graph -> graph.getAllTasks().stream()
                        .filter(task ->
                                task instanceof Test && task.getProject().equals(project))
                        .forEach(test -> ofScheduledTasks.add(folderOf(test).get())));
    }

    /** Those of each test task that has ever run. */
    List<Path> allFolders() {
        return ofProjects.stream()
                .flatMap(folder -> Stream.ofNullable(folder.get().listFiles()))
                .flatMap(Stream::of)
                .map(File::toPath)
                .sorted()
                .toList();
    }

    /** Those of the test tasks that this build was asked for. */
    List<Path> scheduledFolders() {
        return ofScheduledTasks.stream().map(File::toPath).sorted().toList();
    }
}
