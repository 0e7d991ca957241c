package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import java.io.File;
import java.util.List;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.component.ComponentIdentifier;
import org.gradle.api.artifacts.component.ProjectComponentIdentifier;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.specs.Spec;
import org.gradle.api.tasks.PathSensitivity;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskProvider;
import org.gradle.api.tasks.testing.Test;

/** Runs every test task under Snag, and follows it with {@code snagReport}. */
public final class SnagPlugin implements Plugin<Project> {
    private static final String GROUP = "verification";

    @Override
    public void apply(Project project) {
        SnagExtension snag = project.getExtensions().create("snag", SnagExtension.class);
        snag.getBaseline().convention(project.getLayout().getProjectDirectory().file(Reports.BASELINE));
        Settings settings = Settings.of(project, snag);
        TaskProvider<UnpackTask> unpack = project.getTasks()
                .register(
                        "snagUnpack",
                        UnpackTask.class,
                        task -> task.getFolder().set(project.getLayout().dir(settings.jars())));
        TaskProvider<SummaryTask> report = project.getTasks().register("snagReport", SummaryTask.class, task -> {
            task.setGroup(GROUP);
            task.setDescription("Sums up what Snag has found, and fails on an error that is not in the baseline.");
        });
        project.getTasks().register("snagBaseline", BaselineTask.class, task -> {
            task.setGroup(GROUP);
            task.setDescription("Accepts what Snag has found in the latest run.");
        });
        project.getTasks().withType(ReportsTask.class).configureEach(task -> {
            task.settings = settings;
            task.dependsOn(unpack);
            task.mustRunAfter(project.getTasks().withType(Test.class));
        });

        ConfigurableFileCollection product = project.files();
        ConfigurableFileCollection tests = project.files();
        Callable<List<File>> hooks = () -> settings.skip().get()
                ? List.of()
                : UnpackTask.hooksIn(settings.jars().get());
        project.getPlugins()
                .withId(
                        "java",
                        java -> project.getExtensions()
                                .getByType(SourceSetContainer.class)
                                .all(sources -> {
                                    boolean isMain = SourceSet.isMain(sources);
                                    (isMain ? product : tests)
                                            .from(sources.getOutput().getClassesDirs());
                                    if (!isMain && !sources.getName().equals("testFixtures")) {
                                        project.getDependencies()
                                                .add(
                                                        sources.getRuntimeOnlyConfigurationName(),
                                                        project.files(hooks).builtBy(unpack));
                                    }
                                    if (sources.getName().equals(SourceSet.TEST_SOURCE_SET_NAME)) {
                                        product.from(otherProjectsOf(project, sources));
                                        ExploreTask.register(project, sources, GROUP);
                                    }
                                }));
        project.getTasks().withType(Test.class).configureEach(test -> {
            WatchedTests watched = new WatchedTests(settings, test.getName(), product, tests);
            Provider<File> folder = watched.folder();
            test.dependsOn(unpack);
            test.getInputs().property("snag", settings.asInput());
            test.getInputs()
                    .files(settings.inputFiles())
                    .withPropertyName("snagFiles")
                    .withPathSensitivity(PathSensitivity.NONE);
            test.getOutputs().dir(folder).withPropertyName("snagReports");
            test.getJvmArgumentProviders().add(watched);
            test.doFirst("Start Snag", watched);
            test.finalizedBy(report);
        });
    }

    /** The jars of the build's other projects, whose code is the product's too. */
    private static FileCollection otherProjectsOf(Project project, SourceSet sources) {
        return project.getConfigurations()
                .getByName(sources.getRuntimeClasspathConfigurationName())
                .getIncoming()
                .artifactView(view -> view.componentFilter(new IsProject()))
                .getFiles();
    }

    /** Not a lambda, which the configuration cache may be unable to store. */
    private static final class IsProject implements Spec<ComponentIdentifier> {
        @Override
        public boolean isSatisfiedBy(ComponentIdentifier component) {
            return component instanceof ProjectComponentIdentifier;
        }
    }
}
