package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import dev.snag.build.internal.SnagJar;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gradle.api.logging.LogLevel;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.VerificationException;

/** {@code snagReport}: prints each bug and the summary, and writes the page and the SARIF log. */
@UntrackedTask(because = "it is run for what it prints")
public abstract class SummaryTask extends ReportsTask {
    @Override
    void use(Reports reports, Settings given) throws IOException {
        if (reports.isEmpty()) {
            getLogger().lifecycle("No test of this project has run under Snag.");
            return;
        }
        Path output = given.folder().get().toPath();
        List<Path> rules = Stream.concat(given.options().path("suppressions").stream(), Stream.of(given.baseline()))
                .toList();
        SnagJar.Verdict verdict = reports.summarise(
                output,
                given.base().startsWith(given.top()) ? List.of(given.top()) : List.of(given.top(), given.base()),
                rules,
                true);
        getLogger()
                .log(
                        verdict.hasErrors() ? LogLevel.QUIET : LogLevel.LIFECYCLE,
                        "{}",
                        String.join("\n", verdict.lines()));
        if (verdict.hasErrors() && !given.isReportOnly()) {
            throw new VerificationException("Snag found bugs: see the summary above, or " + output.resolve(Reports.PAGE)
                    + ". To accept them for now, run the task snagBaseline.");
        }
    }
}
