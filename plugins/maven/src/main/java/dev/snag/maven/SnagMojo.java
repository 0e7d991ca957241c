package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import dev.snag.build.internal.SnagJar;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugin.descriptor.PluginDescriptor;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;
import org.jspecify.annotations.Nullable;

/** What all goals share: their parameters, and where things are. */
abstract class SnagMojo extends AbstractMojo {
    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    MojoExecution execution;

    @Parameter(defaultValue = "${plugin}", readonly = true, required = true)
    private PluginDescriptor plugin;

    /** Does nothing. */
    @Parameter(property = "snag.skip", defaultValue = "false")
    private boolean skip;

    /** The agent's options, by name. Each can also be given as {@code -Dsnag.NAME=VALUE}. */
    @Parameter
    private Map<String, String> options = Map.of();

    /** The accepted findings. By default it is {@code snag-baseline.txt} at the top of the project. */
    @Parameter(property = "snag.baseline")
    private @Nullable File baseline;

    /** Shows and counts the findings inside libraries like the project's own. */
    @Parameter(property = "snag.failOnLibraries", defaultValue = "false")
    private boolean failOnLibraries;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (skip) {
            getLog().info("Snag is skipped.");
        } else if (this instanceof BuildMojo || !ChildBuild.isThis(session)) {
            // In the build that 'check' starts, the POM's own executions do nothing.
            try {
                run(AgentOptions.of(options, session.getUserProperties(), top()));
            } catch (IOException e) {
                throw new MojoExecutionException(e.getClass() == IOException.class ? e.getMessage() : e.toString(), e);
            }
        }
    }

    abstract void run(AgentOptions given) throws IOException, MojoExecutionException, MojoFailureException;

    /** The folder in which Maven was started. */
    Path top() {
        return Path.of(session.getExecutionRootDirectory()).toAbsolutePath();
    }

    /** A build that is started in a module finds that of the project around it. */
    Path baseline() {
        if (baseline != null) {
            return baseline.toPath();
        }
        for (Path folder = top();
                folder != null && Files.exists(folder.resolve("pom.xml"));
                folder = folder.getParent()) {
            if (Files.exists(folder.resolve(Reports.BASELINE))) {
                return folder.resolve(Reports.BASELINE);
            }
        }
        return top().resolve(Reports.BASELINE);
    }

    static Path folderOf(MavenProject module, AgentOptions given) {
        return given.path("report").orElse(Path.of(module.getBuild().getDirectory(), "snag"));
    }

    Reports reportsOf(List<MavenProject> modules, AgentOptions given) throws IOException {
        List<Path> folders = modules.stream()
                .map(module -> folderOf(module, given))
                .distinct()
                .toList();
        return new Reports(snag(), folders, top(), failOnLibraries);
    }

    /** Fails unless the agent accepts the user's options. */
    void requireValid(AgentOptions given) throws IOException {
        if (!given.isEmpty()) {
            Path folder = folderOf(project, given);
            snag().requireValid(given, folder.resolve("jvm/options.properties"));
            Reports.clear(folder);
        }
    }

    TestGoals testGoals(AgentOptions given, AgentOptions withDefaults) throws IOException {
        List<Path> hooks = List.of(jarOf("snag-testing"), jarOf("snag-api"));
        return new TestGoals(jarOf("snag"), hooks, given, withDefaults, baseline(), new OwnCode(session));
    }

    /** How to run one of this plug-in's goals. */
    String commandFor(String goal) {
        return "mvn " + fullNameOf(goal);
    }

    String fullNameOf(String goal) {
        return plugin.getId().replace(":maven-plugin:", ":") + ":" + goal;
    }

    private SnagJar snag() {
        return new SnagJar(jarOf("snag"));
    }

    private Path jarOf(String artifact) {
        return Objects.requireNonNull(plugin.getArtifactMap().get("dev.snag:" + artifact))
                .getFile()
                .toPath();
    }
}
