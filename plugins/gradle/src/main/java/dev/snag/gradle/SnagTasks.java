package dev.snag.gradle;

import org.gradle.api.Project;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskCollection;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;

/** The tasks that make one summary and one baseline, and their ties to the test tasks that they cover. */
final class SnagTasks {
    private static final String GROUP = "verification";

    private final Settings settings;
    private final Covered covered = new Covered();
    private final TaskProvider<UnpackTask> unpack;
    private final TaskProvider<SummaryTask> report;
    private final TaskCollection<ReportsTask> readers;

    /** Registers them in {@code home}. */
    SnagTasks(Project home, Settings settings) {
        this.settings = settings;
        unpack = home.getTasks()
                .register(
                        "snagUnpack",
                        UnpackTask.class,
                        task -> task.getFolder().set(home.getLayout().dir(settings.jars())));
        report = home.getTasks().register("snagReport", SummaryTask.class, task -> {
            task.setGroup(GROUP);
            task.setDescription("Sums up what Snag has found, and fails on an error that is not in the baseline.");
        });
        home.getTasks().register("snagBaseline", BaselineTask.class, task -> {
            task.setGroup(GROUP);
            task.setDescription("Accepts what Snag has found in the latest run.");
        });
        home.getTasks().register("snagHunt", HuntTask.class, task -> {
            task.setGroup(GROUP);
            task.setDescription("Hunts for the bugs that the tests never run into. Choose tests with --tests.");
            task.builds = new GradleBuilds(home, settings.isWholeBuild());
        });
        readers = home.getTasks().withType(ReportsTask.class);
        readers.configureEach(task -> {
            task.settings = settings;
            task.covered = covered;
            task.dependsOn(unpack);
        });
    }

    void watch(Project project) {
        TaskCollection<Test> tests = project.getTasks().withType(Test.class);
        OwnCode code = new OwnCode(project);
        covered.add(project, code);
        readers.configureEach(task -> task.mustRunAfter(tests));
        project.getPluginManager()
                .withPlugin(
                        "java",
                        java -> ExploreTask.register(
                                project,
                                project.getExtensions()
                                        .getByType(SourceSetContainer.class)
                                        .getByName(SourceSet.TEST_SOURCE_SET_NAME),
                                GROUP));
        tests.configureEach(test -> {
            WatchedTests watched = new WatchedTests(settings, test, code);
            test.dependsOn(unpack);
            // So Gradle's cache never offers the result of a run without Snag, and keeps the reports with the others.
            test.getInputs().property("snag", settings.asInput());
            test.getInputs()
                    .files(settings.inputFiles())
                    .withPropertyName("snagFiles")
                    .withPathSensitivity(PathSensitivity.NONE);
            test.getOutputs().dir(Covered.folderOf(test)).withPropertyName("snagReports");
            test.getJvmArgumentProviders().add(watched);
            test.doFirst("Start Snag", watched);
            if (settings.isInHunt()) {
                test.getOutputs().upToDateWhen(unused -> false);
                test.setIgnoreFailures(true);
                test.getFilter().setFailOnNoMatchingTests(false);
            } else {
                test.finalizedBy(report);
            }
        });
    }
}
