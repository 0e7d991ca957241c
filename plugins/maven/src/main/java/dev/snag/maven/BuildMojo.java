package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.Maven;
import org.apache.maven.plugin.LegacySupport;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** A goal that builds the project with its tests under Snag, and then sums up. */
abstract class BuildMojo extends SummaryMojo {
    private final InnerBuild build;

    @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
    private MojoExecution execution;

    BuildMojo(Maven maven, LegacySupport legacySupport) {
        this.build = new InnerBuild(maven, legacySupport);
    }

    /** The phases and goals that run the tests. */
    abstract String goals();

    AgentOptions optionsFrom(AgentOptions given) {
        return given;
    }

    /** Why the build must fail, whatever the findings. */
    Optional<String> faultIn(Reports reports) {
        return Optional.empty();
    }

    @Override
    final void run(AgentOptions given) throws IOException, MojoExecutionException, MojoFailureException {
        if (execution.getSource() != MojoExecution.Source.CLI) {
            throw new MojoExecutionException(
                    "The goal '" + execution.getGoal() + "' runs a whole build, so it cannot be bound to a phase."
                            + " In a POM, use the goals 'prepare-agent' and 'report'.");
        }
        for (MavenProject module : session.getAllProjects()) {
            Reports.clear(folderOf(module, given));
        }
        // Each finding is printed once, and judged once all are known.
        TestGoals tests =
                testGoals(given, optionsFrom(given).withDefault("log", "warn").withDefault("failTests", "off"));
        List<String> failures =
                new ArrayList<>(build.run(session, List.of(goals().strip().split("[\\s,]+")), tests));
        Reports reports = reportsOf(session.getProjects(), given);
        if (!reports.isEmpty()) {
            summarise(reports, given, true).ifPresent(bugs -> failures.add(0, bugs));
            faultIn(reports).ifPresent(fault -> failures.add(0, fault));
        } else if (failures.isEmpty()) {
            failures.add("Snag has checked nothing: '" + goals() + "' ran no tests with Surefire or Failsafe.");
        }
        if (!failures.isEmpty()) {
            throw new MojoFailureException(String.join("\n", failures));
        }
    }
}
