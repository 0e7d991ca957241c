package dev.snag.maven;

import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Builds the project with its tests under Snag, prints the summary, and fails on an error that is not in the baseline. */
@Mojo(name = "check", aggregator = true, threadSafe = true)
public final class CheckMojo extends BuildMojo {
    /** The phases and goals that run the tests, with spaces between them. */
    @Parameter(property = "snag.goals", defaultValue = "verify")
    private String goals;

    @Override
    String goals() {
        return goals;
    }
}
