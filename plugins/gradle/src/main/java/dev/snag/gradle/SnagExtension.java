package dev.snag.gradle;

import org.gradle.api.file.RegularFileProperty;
import org.gradle.api.provider.MapProperty;
import org.gradle.api.provider.Property;

/** The {@code snag} block of a build script. Each setting can also be given as {@code -Psnag.NAME=VALUE}. */
public abstract class SnagExtension {
    /** Runs the tests without Snag. */
    public abstract Property<Boolean> getSkip();

    /** Prints and writes everything, but lets no finding fail the build. */
    public abstract Property<Boolean> getReportOnly();

    /** Shows and counts the findings inside libraries like the project's own. */
    public abstract Property<Boolean> getFailOnLibraries();

    /** The accepted findings. By default it is {@code snag-baseline.txt} in the project's folder. */
    public abstract RegularFileProperty getBaseline();

    /** The agent's options, by name. */
    public abstract MapProperty<String, String> getOptions();
}
