package dev.snag.gradle;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.Directory;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.testing.Test;

/** The projects of one summary. It holds no project, so the configuration cache can store it. */
final class Covered {
    private final List<Provider<File>> ofProjects = new ArrayList<>();
    private final List<OwnCode> code = new ArrayList<>();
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

    void add(Project project, OwnCode own) {
        code.add(own);
        ofProjects.add(folderOf(project));
        project.getGradle()
                .getTaskGraph()
                .whenReady(graph -> graph.getAllTasks().stream()
                        .filter(task ->
                                task instanceof Test && task.getProject().equals(project))
                        .forEach(test -> ofScheduledTasks.add(folderOf(test).get())));
    }

    /** The classes of all the projects, or none unless all are built. */
    List<File> classesIfBuilt() {
        List<Optional<List<File>>> all = code.stream().map(OwnCode::allIfBuilt).toList();
        return all.stream().allMatch(Optional::isPresent)
                ? all.stream()
                        .flatMap(each -> each.orElseThrow().stream())
                        .distinct()
                        .toList()
                : List.of();
    }

    /** The report folders of each test task that has ever run. */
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
