package dev.snag.gradle;

import dev.snag.build.internal.Reports;
import java.io.IOException;
import java.util.List;
import org.gradle.api.tasks.UntrackedTask;

/** {@code snagBaseline}: accepts what the latest run has found. */
@UntrackedTask(because = "the baseline is the user's file")
public abstract class BaselineTask extends ReportsTask {
    @Override
    void use(Reports reports, Settings given, Covered tests) throws IOException {
        if (reports.isEmpty()) {
            getLogger().lifecycle("There is no run to accept. First run the tests.");
        } else {
            reports.accept(given.baseline(), given.prunes(), given.prunes() ? tests.classesIfBuilt() : List.of())
                    .forEach(getLogger()::lifecycle);
        }
    }
}
