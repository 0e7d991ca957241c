package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.project.MavenProject;

/**
 * A goal that builds the project with its tests under Snag, and then sums up. It runs a second time as the first goal
 * of the {@link ChildBuild}, with the same parameters, and there it only watches the test goals.
 */
abstract class BuildMojo extends SummaryMojo {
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
        if (ChildBuild.isThis(session)) {
            // Each finding is printed once, and judged once all are known.
            AgentOptions quiet = optionsFrom(given).withDefault("log", "warn").withDefault("failTests", "off");
            Listeners.add(session, testGoals(given, quiet));
            return;
        }
        for (MavenProject module : session.getAllProjects()) {
            Reports.clear(folderOf(module, given));
        }
        requireValid(given);
        List<String> goals = new ArrayList<>(List.of(goals().strip().split("[\\s,]+")));
        goals.add(0, fullNameOf(execution.getGoal()) + "@" + execution.getExecutionId());
        buildAndJudge(new ChildBuild(session, goals), given);
    }

    void buildAndJudge(ChildBuild build, AgentOptions given) throws IOException, MojoFailureException {
        judge(
                build.run()
                        ? Optional.empty()
                        : Optional.of("The build failed under Snag: Maven's own message is above."),
                given);
    }

    /** Prints the summary, and fails on a finding or on the {@code fault} of the build itself. */
    final void judge(Optional<String> fault, AgentOptions given) throws IOException, MojoFailureException {
        Reports reports = reportsOf(session.getProjects(), given);
        List<String> failures = new ArrayList<>();
        reports.runs().unwatched().ifPresent(failures::add);
        if (!reports.isEmpty()) {
            faultIn(reports).ifPresent(failures::add);
            summarise(reports, given, true, true).ifPresent(failures::add);
        } else if (fault.isEmpty() && failures.isEmpty()) {
            failures.add("Snag has checked nothing: '" + goals() + "' ran no tests with Surefire or Failsafe.");
        }
        fault.ifPresent(failures::add);
        if (!failures.isEmpty()) {
            throw new MojoFailureException(String.join("\n", failures));
        }
    }
}
