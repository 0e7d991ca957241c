package dev.snag.gradle;

import org.gradle.api.Project;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.testing.Test;
import org.gradle.api.tasks.testing.junit.JUnitOptions;
import org.gradle.api.tasks.testing.testng.TestNGOptions;

/** {@code snagExplore}: a second test task, whose tests run under many schedules each. */
final class ExploreTask {
    static final String NAME = "snagExplore";

    private ExploreTask() {}

    static void register(Project project, SourceSet tests, String group) {
        project.getTasks().register(NAME, Test.class, task -> {
            task.setGroup(group);
            task.setDescription("Runs each test under many schedules. Choose tests with --tests.");
            task.setTestClassesDirs(tests.getOutput().getClassesDirs());
            task.setClasspath(tests.getRuntimeClasspath());
            task.useJUnitPlatform();
            if (project.getTasks().findByName("test") instanceof Test usual) {
                copyFramework(usual, task);
                copySettings(usual, task);
            }
        });
    }

    private static void copyFramework(Test usual, Test task) {
        if (usual.getOptions() instanceof TestNGOptions) {
            task.useTestNG();
        } else if (usual.getOptions() instanceof JUnitOptions) {
            task.useJUnit();
        }
    }

    /** What the tests need in order to pass at all. The JVM's arguments from other plug-ins are left out. */
    private static void copySettings(Test usual, Test task) {
        task.jvmArgs(usual.getJvmArgs());
        task.systemProperties(usual.getSystemProperties());
        task.setEnvironment(usual.getEnvironment());
        task.setWorkingDir(usual.getWorkingDir());
        task.setMaxHeapSize(usual.getMaxHeapSize());
        task.getJavaLauncher().set(usual.getJavaLauncher());
    }
}
