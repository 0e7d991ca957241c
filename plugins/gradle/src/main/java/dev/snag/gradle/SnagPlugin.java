package dev.snag.gradle;

import org.gradle.api.Plugin;
import org.gradle.api.Project;

/** Runs every test task of a project under Snag, and follows it with that project's {@code snagReport}. */
public final class SnagPlugin implements Plugin<Project> {
    static final String ID = "dev.snag";

    @Override
    public void apply(Project project) {
        SnagExtension snag = project.getExtensions().create("snag", SnagExtension.class);
        new SnagTasks(project, Settings.ofProject(project, snag)).watch(project);
    }
}
