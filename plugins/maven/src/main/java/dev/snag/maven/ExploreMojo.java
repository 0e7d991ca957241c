package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import java.util.Optional;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Runs the project's tests under many schedules each. Surefire's {@code -Dtest} chooses among them. */
@Mojo(name = "explore", aggregator = true, threadSafe = true)
public final class ExploreMojo extends BuildMojo {
    /** The phases and goals that run the tests, with spaces between them. */
    @Parameter(property = "snag.goals", defaultValue = "test")
    private String goals;

    @Override
    String goals() {
        return goals;
    }

    @Override
    AgentOptions optionsFrom(AgentOptions given) {
        return given.exploring();
    }

    @Override
    Optional<String> faultIn(Reports reports) {
        if (reports.explored().isEmpty()) {
            return Optional.of("Snag has explored nothing: '" + goals + "' ran no test that it can repeat.");
        }
        return reports.explored().hasFailures()
                ? Optional.of("A test fails under some schedule. To run that one again, add -Dtest=CLASS#METHOD"
                        + " -Dsnag.replay=TOKEN")
                : reports.explored().allRefused();
    }
}
