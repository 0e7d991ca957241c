package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import java.io.IOException;
import org.gradle.api.tasks.UntrackedTask;

/** {@code snagBaseline}: accepts what the latest run has found. */
@UntrackedTask(because = "the baseline is the user's file")
public abstract class BaselineTask extends ReportsTask {
    @Override
    void use(Reports reports, Settings given) throws IOException {
        getLogger()
                .lifecycle(
                        reports.isEmpty()
                                ? "There is no run to accept. First run the tests."
                                : reports.accept(given.baseline(), given.prunes()));
    }
}
