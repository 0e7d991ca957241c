package dev.snag.gradle;

import dev.snag.build.internal.Hunt;
import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.gradle.api.tasks.UntrackedTask;
import org.gradle.api.tasks.VerificationException;
import org.gradle.api.tasks.options.Option;
import org.jspecify.annotations.Nullable;

/** {@code snagHunt}: runs the three passes of a hunt, and then sums up as {@code snagReport} does. */
@UntrackedTask(because = "it is run for what it prints")
public abstract class HuntTask extends SummaryTask {
    @Nullable
    GradleBuilds builds;

    private List<String> patterns = List.of();

    @Option(option = "tests", description = "The tests to hunt with, as for the task 'test'.")
    public void chooseTests(List<String> chosen) {
        patterns = new ArrayList<>(chosen);
    }

    @Override
    void use(Reports earlier, Settings given, Covered tests) throws IOException {
        GradleBuilds tool = Objects.requireNonNull(builds);
        tool.chooseTests(patterns);
        Hunt hunt = new Hunt(
                tool,
                given.property("budget").orElse("600"),
                given.folder().get().toPath(),
                line -> getLogger().lifecycle("{}", line));
        for (Path folder : tests.allFolders()) {
            if (Files.isDirectory(folder)) {
                Reports.clear(folder);
            }
        }
        List<String> failures = new ArrayList<>();
        hunt.run(given.property("replay").isPresent()).ifPresent(failures::add);
        getLogger().lifecycle("{}", String.join("\n", hunt.summary()));
        Reports reports = given.reportsIn(tests.allFolders());
        reports.runs().unwatched().ifPresent(failures::add);
        if (!reports.isEmpty()) {
            summarise(reports, given).ifPresent(failures::add);
        }
        if (!failures.isEmpty()) {
            throw new VerificationException(String.join("\n", failures));
        }
    }
}
