package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Hooks;
import dev.snag.build.internal.IdeArguments;
import dev.snag.build.internal.TestJvm;
import dev.snag.build.internal.TestRun;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.maven.artifact.DependencyResolutionRequiredException;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.component.configurator.expression.ExpressionEvaluationException;

/**
 * Adds the agent and the hooks to Surefire and Failsafe as each of their executions starts, and notes how it ended. By
 * then Maven has merged its parents, profiles and defaults into one configuration, so it does not matter where the
 * project has set {@code argLine}.
 */
final class TestGoals implements Consumer<ExecutionEvent> {
    private static final Set<String> GOALS =
            Set.of("maven-surefire-plugin:test", "maven-failsafe-plugin:integration-test");

    /** Failsafe leaves it to this goal to fail the build. */
    private static final String VERDICT = "maven-failsafe-plugin:verify";

    private record Started(TestRun run, TestResults results) {}

    private final Path agent;
    private final List<Path> hookJars;
    private final AgentOptions given;
    private final AgentOptions withDefaults;
    private final Path baseline;
    private final OwnCode code;

    /** By module, the latest. */
    private final Map<String, Started> started = new ConcurrentHashMap<>();

    TestGoals(
            Path agent,
            List<Path> hookJars,
            AgentOptions given,
            AgentOptions withDefaults,
            Path baseline,
            OwnCode code) {
        this.agent = agent;
        this.hookJars = hookJars;
        this.given = given;
        this.withDefaults = withDefaults;
        this.baseline = baseline;
        this.code = code;
    }

    static boolean runsTests(MojoExecution execution) {
        return GOALS.contains(goalOf(execution));
    }

    static String nameOf(MavenProject module, MojoExecution execution) {
        return goalOf(execution) + " (" + execution.getExecutionId() + ") @ " + module.getArtifactId();
    }

    static String goalOf(MojoExecution execution) {
        return execution.getArtifactId() + ":" + execution.getGoal();
    }

    @Override
    public void accept(ExecutionEvent event) {
        MojoExecution execution = event.getMojoExecution();
        if (execution == null) {
            return;
        }
        boolean hasFailed = event.getType() == ExecutionEvent.Type.MojoFailed;
        try {
            if (runsTests(execution) && event.getType() == ExecutionEvent.Type.MojoStarted) {
                start(event.getProject(), execution, new GoalConfiguration(event.getSession(), execution));
            } else if (runsTests(execution)
                    ? hasFailed || event.getType() == ExecutionEvent.Type.MojoSucceeded
                    : hasFailed && goalOf(execution).equals(VERDICT)) {
                end(event.getProject(), hasFailed);
            }
        } catch (IOException | DependencyResolutionRequiredException | ExpressionEvaluationException e) {
            throw new IllegalStateException("Snag cannot watch " + execution + ": " + e, e);
        }
    }

    private void start(MavenProject module, MojoExecution execution, GoalConfiguration configuration)
            throws IOException, DependencyResolutionRequiredException, ExpressionEvaluationException {
        Path buildFolder = Path.of(module.getBuild().getDirectory());
        Path work = buildFolder.resolve("snag/jvm");
        List<File> classPath =
                module.getTestClasspathElements().stream().map(File::new).toList();
        String arguments = TestJvm.arguments(
                        agent, optionsFor(module, withDefaults), classPath, work.resolve("options.properties"))
                .stream()
                .map(argument -> argument.contains("\"") ? "'" + argument + "'" : '"' + argument + '"')
                .collect(Collectors.joining(" "));

        // In front, since only the first Snag on a line counts.
        configuration.prepend("argLine", arguments);
        // Surefire may load the tests in a class loader of its own, so it must know of the hooks.
        configuration.append(
                "additionalClasspathElements",
                new Hooks(hookJars, work)
                        .classPath().stream().map(File::getPath).toList());
        if (withDefaults.hunts()) {
            // The other modules' tests must still run, and a test's failure is no finding.
            configuration.replace("testFailureIgnore", "|false", "true");
            configuration.replace("rerunFailingTestsCount", "[1-9].*", "0");
            configuration.replace("skipAfterFailureCount", "[1-9].*", "0");
            configuration.replace("parallel", ".+", "none");
        }
        if (withDefaults.exploresAll() || withDefaults.hunts()) {
            // The chosen tests are in one module of many. The goal itself fails if none was explored.
            configuration.replace("failIfNoSpecifiedTests", "|true", "false");
        }
        // Maven's own JVM has no agent.
        configuration.replace("forkCount", "[0.]+C?", "1");
        configuration.replace("forkMode", "never|none", "once");

        IdeArguments.write(buildFolder, agent, hookJars, optionsFor(module, given), classPath);
        Path results = module.getBasedir().toPath().resolve(configuration.valueOrDefaultOf("reportsDirectory"));
        TestRun run = new TestRun(SnagMojo.folderOf(module, given), nameOf(module, execution));
        started.put(module.getId(), new Started(run, new TestResults(results)));
    }

    private void end(MavenProject module, boolean hasFailed) throws IOException {
        Started latest = started.get(module.getId());
        if (latest != null) {
            latest.run().end(latest.results().haveGrown(), hasFailed);
        }
    }

    private AgentOptions optionsFor(MavenProject module, AgentOptions options) throws IOException {
        return options.forTests(
                code.productFor(module), code.testsFor(module), baseline, SnagMojo.folderOf(module, options));
    }
}
