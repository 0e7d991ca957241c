package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;

/** Prints the summary of this module's tests, and fails on an error that is not in the baseline. */
@Mojo(name = "report", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
public final class ReportMojo extends SummaryMojo {
    @Override
    void run(AgentOptions given) throws IOException, MojoFailureException {
        Reports reports = reportsOf(List.of(project), given);
        if (reports.isEmpty()) {
            getLog().info("No test of this module has run under Snag.");
            return;
        }
        // The agent has explained each finding as it came.
        Optional<String> failure = summarise(reports, given, false);
        if (failure.isPresent()) {
            throw new MojoFailureException(failure.get());
        }
    }
}
