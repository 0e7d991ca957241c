package dev.snag.testing.internal;

import dev.snag.api.internal.AgentLink;
import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Explores one test in place of running it, and passes, fails or aborts it. */
final class ExploredTest {
    /** Tests that run in parallel would take each other's threads for outsiders, and spend each other's time. */
    private static final Object ONE_AT_A_TIME = new Object();

    private static final String GAVE_UP = "snag: cannot explore: ";

    /** What a token holds if the tests that come before this one ran too. */
    private static final List<Long> WITH_EARLIER = List.of(1L);

    private final Repeatable test;
    private final ExplorationSettings settings;
    private final AtomicReference<@Nullable Rerun> first = new AtomicReference<>();
    private final AtomicReference<@Nullable Rerun> refused = new AtomicReference<>();

    /** Only the test's own parts are scheduled, so a token does not depend on what has launched the test. */
    private final class Scheduled extends Rerun {
        private final Explorations explorations;
        private boolean hasBegun;

        Scheduled(Explorations explorations) {
            this.explorations = explorations;
        }

        @Override
        void beforePart() {
            if (!hasBegun) {
                hasBegun = true;
                test.restore();
            }
            explorations.setAside(false);
        }

        @Override
        void afterPart() {
            explorations.setAside(true);
        }
    }

    ExploredTest(Repeatable test) {
        this.test = test;
        this.settings = test.settings().read(test.name());
    }

    void explore() {
        Explorations explorations = AgentLink.explore(settings);
        String obstacle = test.obstacle();
        if (obstacle != null) {
            throw notExplored(obstacle, null);
        }
        boolean replays = settings.token() != null;
        boolean withEarlier = replays ? explorations.subject().equals(WITH_EARLIER) : test.followsOthers();
        Explorations.Program program = new Explorations.Program(() -> runOnce(explorations, withEarlier), () -> null);
        Explorations.Failed failed;
        synchronized (ONE_AT_A_TIME) {
            try {
                failed = replays
                        ? explorations.replay(program)
                        : search(explorations, program, withEarlier ? WITH_EARLIER : List.of());
            } finally {
                test.restore();
            }
        }
        int schedules = explorations.finish().schedules();
        if (failed != null) {
            throw failure(failed);
        }
        requireThatItRan();
        if (schedules == 1 && !replays && explorations.threads() == 1) {
            Outcomes.tell(Outcomes.Kind.RAN_ONCE, "it starts no thread", test);
        } else {
            String count = schedules + (schedules == 1 ? " schedule" : " schedules");
            Outcomes.tell(Outcomes.Kind.EXPLORED, "no failure in " + count, test);
        }
    }

    private static Explorations.@Nullable Failed search(
            Explorations explorations, Explorations.Program program, List<Long> subject) {
        Explorations.Found found = explorations.search(program, Integer.MAX_VALUE);
        return found == null ? null : explorations.explain(found, program, subject);
    }

    /** Its bookkeeping is set aside, since it differs from run to run. */
    private void runOnce(Explorations explorations, boolean withEarlier) {
        explorations.setAside(true);
        Rerun rerun = new Scheduled(explorations);
        try {
            first.compareAndSet(null, rerun);
            refused.compareAndSet(null, rerun);
            rerun.run(test, withEarlier);
            if (rerun.reachedTheTest()) {
                refused.compareAndSet(rerun, null);
            }
        } finally {
            explorations.setAside(false);
        }
        rerun.rethrowFailure();
    }

    private void requireThatItRan() {
        Rerun unwilling = refused.get();
        if (unwilling != null) {
            Throwable cause = unwilling.thrown();
            throw notExplored(
                    "the test framework or an extension would not run it again"
                            + (cause == null
                                    ? ""
                                    : ", and threw " + cause.getClass().getName()),
                    cause);
        }
        Rerun firstRun = first.get();
        if (firstRun != null && firstRun.wasAborted()) {
            Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, "one of its assumptions does not hold", test);
            Watch.rethrow(firstRun.thrown());
        }
    }

    private AssertionError failure(Explorations.Failed failed) {
        String title = failed.headline().lines().findFirst().orElse("");
        if (failed.isTheProgramsFault()) {
            Outcomes.tell(
                    Outcomes.Kind.FAILED, title.replaceFirst("^snag: ", "") + "; replay token " + failed.token(), test);
            return new AssertionError(
                    failed.headline() + failed.story() + "  To replay it, run this test alone with -D"
                            + ExploreSettings.PREFIX + "replay=" + failed.token() + System.lineSeparator(),
                    failed.cause());
        }
        Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, title.replace(GAVE_UP, ""), test);
        // Whoever asks for one schedule must not miss that it was not run.
        if (settings.token() != null) {
            throw new IllegalStateException(failed.headline());
        }
        throw test.abort(failed.headline().replace(GAVE_UP, "snag: not explored: "), null);
    }

    private RuntimeException notExplored(String reason, @Nullable Throwable cause) {
        Outcomes.tell(Outcomes.Kind.NOT_EXPLORED, reason, test);
        return test.abort("snag: not explored: " + reason, cause);
    }
}
