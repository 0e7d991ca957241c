package dev.snag.gradle;

import dev.snag.build.internal.Hunt;
import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.gradle.StartParameter;
import org.gradle.api.Project;

/** Runs the present Gradle again for each pass of a hunt, so that the tests have every setting of the task {@code test}. */
final class GradleBuilds implements Hunt.Tool {
    private final List<String> command = new ArrayList<>();
    private final List<String> filters = new ArrayList<>();
    private final Map<String, String> given;
    private final File folder;
    private final String testTask;
    private final String huntCommand;

    GradleBuilds(Project home, boolean isWholeBuild) {
        StartParameter start = home.getGradle().getStartParameter();
        String name = File.separatorChar == '\\' ? "gradle.bat" : "gradle";
        File gradleHome = home.getGradle().getGradleHomeDir();
        command.add(gradleHome == null ? name : new File(gradleHome, "bin/" + name).getPath());
        // A daemon would outlive the hunt, and could not be ended with its tests.
        command.addAll(List.of("--no-daemon", "--no-build-cache", "--console=plain", "--continue"));
        command.addAll(
                List.of("--gradle-user-home", start.getGradleUserHomeDir().getPath()));
        if (start.isOffline()) {
            command.add("--offline");
        }
        StringBuilder again = new StringBuilder("gradle");
        for (File script : start.getInitScripts()) {
            command.addAll(List.of("--init-script", script.getAbsolutePath()));
            again.append(" -I '").append(script).append("'");
        }
        start.getSystemPropertiesArgs().forEach((key, value) -> command.add("-D" + key + "=" + value));
        String path = home.getParent() == null ? ":" : home.getPath() + ":";
        given = new TreeMap<>(start.getProjectProperties());
        folder = home.getRootDir();
        testTask = isWholeBuild ? "test" : path + "test";
        huntCommand = again + " " + path + "snagHunt --tests '{class}.{method}'";
    }

    void chooseTests(List<String> patterns) {
        filters.clear();
        patterns.forEach(pattern -> filters.addAll(List.of("--tests", pattern)));
    }

    @Override
    public ProcessBuilder build(Map<String, String> properties) {
        Map<String, String> all = new TreeMap<>(given);
        properties.forEach((key, value) -> all.putIfAbsent("snag." + key, value));
        List<String> words = new ArrayList<>(command);
        all.forEach((key, value) -> words.add("-P" + key + "=" + value));
        words.add(testTask);
        words.addAll(filters);
        ProcessBuilder builder = new ProcessBuilder(words).directory(folder);
        builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
        return builder;
    }

    @Override
    public String command() {
        return huntCommand;
    }

    @Override
    public String replayOption() {
        return "-Psnag.replay=";
    }
}
