package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import javax.inject.Inject;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.lifecycle.LifecycleExecutor;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Prints the summary of this module's tests, and fails on an error that is not in the baseline. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class ReportMojo extends SummaryMojo {
    private final LifecycleExecutor lifecycle;

    @Inject
    ReportMojo(LifecycleExecutor lifecycle) {
        this.lifecycle = lifecycle;
    }

    @Override
    void run(AgentOptions given) throws IOException, MojoExecutionException, MojoFailureException {
        List<String> due = testRunsDue();
        if (session.getProjects().size() > 1 && !isReportOnly() && isFirstInBuild()) {
            // One module may well use none of the classes that a glob means.
            Listeners.add(session, event -> failIfBlind(event, given));
        }
        boolean isEarly = "concurrent".equals(session.getRequest().getBuilderId())
                && !due.stream().allMatch(reportsOf(List.of(project), given).runs()::has);
        if (isEarly) {
            // That builder starts the phase 'verify' without waiting for the tests.
            getLog().info("The tests have yet to run, so Snag sums up at the end of the build.");
            Listeners.add(session, event -> judgeAtTheEnd(event, due, given));
        } else {
            judge(due, given);
        }
    }

    private boolean isFirstInBuild() {
        synchronized (session.getRequest()) {
            return session.getRequest().getData().put(getClass().getName(), true) == null;
        }
    }

    private void failIfBlind(ExecutionEvent event, AgentOptions given) {
        try {
            if (event.getType() == ExecutionEvent.Type.SessionEnded
                    && !session.getResult().hasExceptions()) {
                reportsOf(session.getProjects(), given)
                        .blindness()
                        .ifPresent(cause -> session.getResult().addException(new MojoFailureException(cause)));
            }
        } catch (IOException failure) {
            session.getResult().addException(failure);
        }
    }

    /** The runs that come before this goal in the module's lifecycle, if it has any tests. */
    private List<String> testRunsDue() throws MojoExecutionException {
        if (execution.getSource() == MojoExecution.Source.CLI
                || !OwnCode.hasFiles(project.getTestCompileSourceRoots())) {
            return List.of();
        }
        try {
            return lifecycle
                    .calculateExecutionPlan(session, false, execution.getLifecyclePhase())
                    .getMojoExecutions()
                    .stream()
                    .takeWhile(each -> !TestGoals.goalOf(each).equals(TestGoals.goalOf(execution)))
                    .filter(TestGoals::runsTests)
                    .map(each -> TestGoals.nameOf(project, each))
                    .toList();
        } catch (Exception e) {
            throw new MojoExecutionException("Snag cannot tell which goals should have run the tests", e);
        }
    }

    private void judgeAtTheEnd(ExecutionEvent event, List<String> due, AgentOptions given) {
        try {
            if (event.getType() == ExecutionEvent.Type.SessionEnded) {
                // After another failure the tests may never have had their turn.
                judge(session.getResult().hasExceptions() ? List.of() : due, given);
            }
        } catch (IOException | MojoFailureException failure) {
            session.getResult().addException(failure);
        }
    }

    private void judge(List<String> due, AgentOptions given) throws IOException, MojoFailureException {
        Reports reports = reportsOf(List.of(project), given);
        List<String> failures = new ArrayList<>();
        reports.runs().unwatched().ifPresent(failures::add);
        // Only that goal clears the notes of an earlier build.
        boolean areFresh = PrepareAgentMojo.hasRun(session, project);
        List<String> missing = due.stream()
                .filter(run -> !areFresh || !reports.runs().has(run))
                .toList();
        // Reports with no notes at all come from a project that puts the agent on its argLine itself.
        if (!missing.isEmpty() && (reports.isEmpty() || !reports.runs().isEmpty())) {
            failures.add("Snag has not checked the tests of " + String.join(", ", missing) + ". Either the goal"
                    + " 'prepare-agent' is missing from the POM, or a build cache has skipped it or them. To switch"
                    + " Maven's cache off, add -Dmaven.build.cache.enabled=false.");
        }
        if (!reports.isEmpty()) {
            // The agent has explained each finding as it came.
            summarise(reports, given, false, session.getProjects().size() == 1).ifPresent(failures::add);
        } else if (failures.isEmpty()) {
            getLog().info("No test of this module has run, so Snag has nothing to report.");
        }
        if (!failures.isEmpty()) {
            throw new MojoFailureException(String.join("\n", failures));
        }
    }
}
