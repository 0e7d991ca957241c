package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import dev.snag.build.internal.SnagJar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.VerificationException;

/** {@code snagReport}: prints each bug and the summary, and writes the page and the SARIF log. */
@UntrackedTask(because = "it is run for what it prints")
public abstract class SummaryTask extends ReportsTask {
    @Override
    void use(Reports reports, Settings given, Covered tests) throws IOException {
        Reports scheduled = given.reportsIn(tests.scheduledFolders());
        List<String> failures = new ArrayList<>();
        scheduled.runs().unwatched().ifPresent(failures::add);
        scheduled.explored().allRefused().ifPresent(failures::add);
        if (!reports.isEmpty()) {
            summarise(reports, given).ifPresent(failures::add);
        } else if (failures.isEmpty() && given.needsTests()) {
            failures.add("Snag has checked nothing: the build ran no tests.");
        } else if (failures.isEmpty()) {
            getLogger().lifecycle("No test of this project has run under Snag.");
        }
        if (!failures.isEmpty()) {
            throw new VerificationException(String.join("\n", failures));
        }
    }

    /** Prints it, and returns why the build must fail, if it must. */
    final Optional<String> summarise(Reports reports, Settings given) throws IOException {
        Path output = given.folder().get().toPath();
        List<Path> rules = Stream.concat(given.options().path("suppressions").stream(), Stream.of(given.baseline()))
                .toList();
        SnagJar.Verdict verdict = reports.summarise(
                given.name(),
                output,
                given.base().startsWith(given.top()) ? List.of(given.top()) : List.of(given.top(), given.base()),
                rules,
                true);
        getLogger()
                .log(
                        verdict.hasErrors() ? LogLevel.QUIET : LogLevel.LIFECYCLE,
                        "{}",
                        String.join("\n", verdict.lines()));
        return verdict.hasErrors() && !given.isReportOnly()
                ? Optional.of("Snag found bugs: see the summary above, or " + output.resolve(Reports.PAGE)
                        + ". To accept them for now, run the task snagBaseline.")
                : verdict.blindness().filter(unused -> given.coversWholeBuild() && !given.isReportOnly());
    }
}
