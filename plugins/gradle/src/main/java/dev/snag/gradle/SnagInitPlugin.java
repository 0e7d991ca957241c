package dev.snag.gradle;

import java.util.HashMap;
import java.util.Map;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.invocation.Gradle;

/**
 * What {@code snag.init.gradle} applies. It runs every test task of a build under Snag, and sums them all up in the root
 * project. A project that applies the plug-in itself is left to that.
 */
public final class SnagInitPlugin implements Plugin<Gradle> {
    @Override
    public void apply(Gradle gradle) {
        Map<Project, SnagTasks> byRoot = new HashMap<>();
        gradle.beforeProject(each -> each.afterEvaluate(project -> {
            if (project.getPluginManager().hasPlugin(SnagPlugin.ID)) {
                return;
            }
            if (project.getRootProject().getPluginManager().hasPlugin(SnagPlugin.ID)) {
                // The root's tasks are taken, and sum up the root alone.
                project.getPluginManager().apply(SnagPlugin.class);
            } else {
                byRoot.computeIfAbsent(project.getRootProject(), root -> new SnagTasks(root, Settings.ofBuild(root)))
                        .watch(project);
            }
        }));
    }
}
