package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.io.File;
import java.io.IOException;
import java.util.List;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Accepts what the latest run has found, by adding it to the baseline. */
@Mojo(name = "baseline", aggregator = true, threadSafe = true)
public final class BaselineMojo extends SnagMojo {
    /** Also drops from the baseline what is mended: its tests have run without it, or its code or tests are gone. */
    @Parameter(property = "snag.prune", defaultValue = "false")
    private boolean prune;

    @Override
    void run(AgentOptions given) throws IOException, MojoFailureException {
        Reports reports = reportsOf(session.getProjects(), given);
        if (reports.isEmpty()) {
            throw new MojoFailureException("There is no run to accept. First run " + commandFor("check"));
        }
        // The baseline of a project around this one speaks of classes that are out of sight.
        List<File> classes =
                baseline().toAbsolutePath().startsWith(top()) ? new OwnCode(session).allIfBuilt() : List.of();
        reports.accept(baseline(), prune, classes).forEach(getLog()::info);
    }
}
