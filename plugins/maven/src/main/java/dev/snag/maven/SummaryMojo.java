package dev.snag.maven;

import dev.snag.build.internal.AgentOptions;
import dev.snag.build.internal.Reports;
import dev.snag.build.internal.SnagJar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.maven.plugins.annotations.Parameter;

/** A goal that ends with the summary. */
abstract class SummaryMojo extends SnagMojo {
    /** Prints and writes everything, but lets no finding fail the build. */
    @Parameter(property = "snag.reportOnly", defaultValue = "false")
    private boolean reportOnly;

    /** Prints it, and returns why the build must fail, if it must. */
    Optional<String> summarise(Reports reports, AgentOptions given, boolean explains, boolean isWholeBuild)
            throws IOException {
        Path top = top();
        List<Path> sources = Stream.concat(
                        Stream.of(top),
                        session.getAllProjects().stream()
                                .map(module -> module.getBasedir().toPath())
                                .filter(folder -> !folder.startsWith(top)))
                .toList();
        List<Path> rules = Stream.concat(given.path("suppressions").stream(), Stream.of(baseline()))
                .toList();
        Path output = folderOf(project, given);
        SnagJar.Verdict verdict = reports.summarise(project.getArtifactId(), output, sources, rules, explains);
        boolean fails = verdict.hasErrors() && !reportOnly;
        Consumer<String> log = fails ? getLog()::error : verdict.hasErrors() ? getLog()::warn : getLog()::info;
        verdict.lines().forEach(log);
        return fails
                ? Optional.of("Snag found bugs: see the summary above, or " + output.resolve(Reports.PAGE)
                        + ". To accept them for now, run " + commandFor("baseline"))
                : verdict.blindness().filter(unused -> isWholeBuild && !reportOnly);
    }

    boolean isReportOnly() {
        return reportOnly;
    }
}
