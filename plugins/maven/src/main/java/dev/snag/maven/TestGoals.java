package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.TestJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.model.Build;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;

/**
 * Adds the agent and the hooks to Surefire and Failsafe as each of their executions starts. By then Maven has merged its
 * parents, profiles and defaults into one configuration, so it does not matter where the project has set {@code argLine}.
 */
record TestGoals(Path agent, List<Path> hooks, AgentOptions options, Path baseline) {
    private static final Set<String> GOALS =
            Set.of("maven-surefire-plugin:test", "maven-failsafe-plugin:integration-test");

    void watch(ExecutionEvent event) {
        MojoExecution execution = event.getMojoExecution();
        if (GOALS.contains(execution.getArtifactId() + ":" + execution.getGoal())) {
            try {
                configure(event, new GoalConfiguration(event.getSession(), execution));
            } catch (IOException | DependencyResolutionRequiredException | ExpressionEvaluationException e) {
                throw new IllegalStateException("Snag cannot watch " + execution + ": " + e, e);
            }
        }
    }

    private void configure(ExecutionEvent event, GoalConfiguration configuration)
            throws IOException, DependencyResolutionRequiredException, ExpressionEvaluationException {
        MavenProject module = event.getProject();
        Path work = Path.of(module.getBuild().getDirectory(), "snag", "jvm");
        TestJvm.registerWithTestNg(work.resolve("services"));
        List<Path> added = new ArrayList<>(hooks);
        added.add(work.resolve("services"));
        List<File> classPath = new ArrayList<>();
        module.getTestClasspathElements().forEach(entry -> classPath.add(new File(entry)));
        added.forEach(entry -> classPath.add(entry.toFile()));

        List<MavenProject> modules = event.getSession().getAllProjects();
        AgentOptions all = options.forTests(
                foldersOf(modules, Build::getOutputDirectory),
                foldersOf(modules, Build::getTestOutputDirectory),
                baseline,
                SnagMojo.folderOf(module, options));
        String arguments = TestJvm.arguments(agent, all, classPath, work.resolve("options.properties")).stream()
                .map(argument -> argument.contains("\"") ? "'" + argument + "'" : '"' + argument + '"')
                .collect(Collectors.joining(" "));

        // In front, since only the first Snag on a line counts.
        configuration.prepend("argLine", arguments);
        configuration.append(
                "additionalClasspathElements",
                added.stream().map(Path::toString).toList());
        if (options.exploresAll()) {
            // The chosen tests are in one module of many. The goal itself fails if none was explored.
            configuration.replace("failIfNoSpecifiedTests", Set.of("", "true"), "false");
        }
        // Maven's own JVM has no agent.
        configuration.replace("forkCount", Set.of("0"), "1");
        configuration.replace("forkMode", Set.of("never", "none"), "once");
    }

    private static List<File> foldersOf(List<MavenProject> modules, Function<Build, String> folder) {
        return modules.stream()
                .map(module -> new File(folder.apply(module.getBuild())))
                .toList();
    }
}
