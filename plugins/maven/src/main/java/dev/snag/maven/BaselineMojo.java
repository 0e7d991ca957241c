package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Accepts what the latest run has found, by adding it to the baseline. */
@Mojo(name = "baseline", aggregator = true, threadSafe = true)
public final class BaselineMojo extends SnagMojo {
    /** Also drops from the baseline what the latest run has not found. */
    @Parameter(property = "snag.prune", defaultValue = "false")
    private boolean prune;

    @Override
    void run(AgentOptions given) throws IOException, MojoFailureException {
        Reports reports = reportsOf(session.getProjects(), given);
        if (reports.isEmpty()) {
            throw new MojoFailureException("There is no run to accept. First run " + commandFor("check"));
        }
        getLog().info(reports.accept(baseline(), prune));
    }
}
