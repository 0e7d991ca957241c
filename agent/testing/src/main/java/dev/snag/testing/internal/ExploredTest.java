package dev.snag.testing.internal;

import dev.snag.api.internal.AgentLink;
import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.TestAbortedException;

/** Explores one test in place of running it, and passes, fails or aborts it. */
final class ExploredTest {
    /** Tests that run in parallel would take each other's threads for outsiders, and spend each other's time. */
    private static final Object ONE_AT_A_TIME = new Object();

    private static final String GAVE_UP = "snag: cannot explore: ";

    private final ExtensionContext context;
    private final ExplorationSettings settings;
    private final StaticResources statics;
    private final AtomicReference<@Nullable Rerun> first = new AtomicReference<>();
    private final AtomicReference<@Nullable Rerun> refused = new AtomicReference<>();

    ExploredTest(ExtensionContext context) {
        this.context = context;
        this.settings = new ExploreSettings(context).read();
        this.statics = new StaticResources(context);
    }

    void explore() {
        Explorations explorations = AgentLink.explore(settings);
        statics.fragile().ifPresent(field -> {
            throw notExplored(
                    "an extension sets up the static field " + field + " once for the class, and each schedule would"
                            + " tear it down",
                    null);
        });
        InnerLauncher launcher = newLauncher();
        Explorations.Program program = new Explorations.Program(() -> runOnce(explorations, launcher), () -> null);
        Explorations.Failed failed;
        synchronized (ONE_AT_A_TIME) {
            try {
                failed = settings.token() != null ? explorations.replay(program) : search(explorations, program);
            } finally {
                statics.restore();
            }
        }
        int schedules = explorations.finish().schedules();
        if (failed != null) {
            throw failure(failed);
        }
        requireThatItRan();
        if (schedules == 1 && settings.token() == null && explorations.threads() == 1) {
            Outcomes.tell(Outcomes.Kind.RAN_ONCE, "it starts no thread", context);
        } else {
            String count = schedules + (schedules == 1 ? " schedule" : " schedules");
            Outcomes.tell(Outcomes.Kind.EXPLORED, "no failure in " + count, context);
        }
    }

    private static Explorations.@Nullable Failed search(Explorations explorations, Explorations.Program program) {
        Explorations.Found found = explorations.search(program, Integer.MAX_VALUE);
        return found == null ? null : explorations.explain(found, program, List.of());
    }

    private InnerLauncher newLauncher() {
        try {
            return new InnerLauncher(context);
        } catch (LinkageError | NoSuchElementException absent) {
            throw notExplored("junit-platform-launcher and Jupiter's engine must be on the test's class path", absent);
        }
    }

    /** Its bookkeeping is set aside, since it differs from run to run. */
    private void runOnce(Explorations explorations, InnerLauncher launcher) {
        Rerun rerun = new Rerun(explorations, statics::restore);
        rerun.run(() -> {
            first.compareAndSet(null, rerun);
            refused.compareAndSet(null, rerun);
            Throwable thrown = launcher.launch();
            if (rerun.reachedTheTest()) {
                refused.compareAndSet(rerun, null);
            }
            return thrown;
        });
    }

    private void requireThatItRan() {
        Rerun unwilling = refused.get();
        if (unwilling != null) {
            Throwable cause = unwilling.thrown();
            throw notExplored(
                    "Jupiter or an extension would not run it again"
                            + (cause == null
                                    ? ""
                                    : ", and threw " + cause.getClass().getName()),
                    cause);
        }
        Rerun firstRun = first.get();
        if (firstRun != null && firstRun.wasAborted()) {
            Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, "one of its assumptions does not hold", context);
            Watch.rethrow(firstRun.thrown());
        }
    }

    private AssertionError failure(Explorations.Failed failed) {
        String title = failed.headline().lines().findFirst().orElse("");
        if (failed.isTheProgramsFault()) {
            Outcomes.tell(
                    Outcomes.Kind.FAILED,
                    title.replaceFirst("^snag: ", "") + "; replay token " + failed.token(),
                    context);
            return new AssertionError(
                    failed.headline() + failed.story() + "  To replay it, run this test alone with -D"
                            + ExploreSettings.PREFIX + "replay=" + failed.token() + System.lineSeparator(),
                    failed.cause());
        }
        Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, title.replace(GAVE_UP, ""), context);
        // Whoever asks for one schedule must not miss that it was not run.
        if (settings.token() != null) {
            throw new IllegalStateException(failed.headline());
        }
        throw new TestAbortedException(failed.headline().replace(GAVE_UP, "snag: not explored: "));
    }

    private TestAbortedException notExplored(String reason, @Nullable Throwable cause) {
        Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, reason, context);
        return new TestAbortedException("snag: not explored: " + reason, cause);
    }
}
