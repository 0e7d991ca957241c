package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.Maven;
import org.apache.maven.plugin.LegacySupport;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Builds the project with its tests under Snag, prints the summary, and fails on an error that is not in the baseline. */
@Mojo(name = "check", aggregator = true, threadSafe = true)
public final class CheckMojo extends SummaryMojo {
    private final InnerBuild build;

    /** The phases and goals that run the tests, with spaces between them. */
    @Parameter(property = "snag.goals", defaultValue = "verify")
    private String goals;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    @Inject
    CheckMojo(Maven maven, LegacySupport legacySupport) {
        this.build = new InnerBuild(maven, legacySupport);
    }

    @Override
    void run(AgentOptions given) throws IOException, MojoExecutionException, MojoFailureException {
        if (execution.getSource() != MojoExecution.Source.CLI) {
            throw new MojoExecutionException("The goal 'check' runs a whole build, so it cannot be bound to a phase."
                    + " In a POM, use the goals 'prepare-agent' and 'report'.");
        }
        for (MavenProject module : session.getAllProjects()) {
            Reports.clear(folderOf(module, given));
        }
        // Each finding is printed once, and judged once all are known.
        TestGoals tests = testGoals(given, given.withDefault("log", "warn").withDefault("failTests", "off"));
        List<String> failures =
                new ArrayList<>(build.run(session, List.of(goals.strip().split("[\\s,]+")), tests));
        Reports reports = reportsOf(session.getProjects(), given);
        if (!reports.isEmpty()) {
            summarise(reports, given, true).ifPresent(bugs -> failures.add(0, bugs));
        } else if (failures.isEmpty()) {
            failures.add("Snag has checked nothing: '" + goals + "' ran no tests with Surefire or Failsafe.");
        }
        if (!failures.isEmpty()) {
            throw new MojoFailureException(String.join("\n", failures));
        }
    }
}
