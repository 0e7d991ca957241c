package dev.snag.check.internal.stress;

import dev.snag.api.internal.protocol.Explorations;
import dev.snag.check.Checker;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Explores the schedules of scenarios until one fails, and then shrinks first the scenario and then its schedule. */
public final class ScheduledCampaign<T> {
    /** How many get a search of their own, where the failing schedule does not fit them. */
    private static final int MAX_CANDIDATES = 50;

    /** A smaller scenario gets twice the schedules that the failure took, and these. Most have no failure to find. */
    private static final int LEAST_EFFORT = 20;

    private final Explorations explorations;
    private final Explorations.Operations marks;
    private final Supplier<T> factory;
    private final @Nullable Checker checker;

    public ScheduledCampaign(Explorations explorations, Supplier<T> factory, @Nullable Checker checker) {
        this.explorations = explorations;
        this.marks = explorations.operations();
        this.factory = factory;
        this.checker = checker;
    }

    /** Null if every schedule was correct. The token will start its subject with {@code origin}. */
    public @Nullable Failure test(Scenario<T> scenario, List<Long> origin) {
        ScheduledRun<T> run = runOf(scenario);
        Explorations.Found found = explorations.search(run.program(), Integer.MAX_VALUE);
        if (found == null) {
            return null;
        }
        Smallest smallest = new Smallest(run, found);
        if (found.isTheProgramsFault()) {
            explorations.announce(found, subjectOf(scenario, scenario, origin));
            scenario.shrink(smallest::stillFails);
        }
        List<Long> subject = subjectOf(smallest.run.scenario, scenario, origin);
        return smallest.run.failure(
                explorations.explain(smallest.found, smallest.run.program(), subject), smallest.run != run);
    }

    /** Null if the run is correct. */
    public @Nullable Failure replay(Scenario<T> scenario) {
        ScheduledRun<T> run = runOf(scenario);
        Explorations.Failed failed = explorations.replay(run.program());
        return failed == null ? null : run.failure(failed, false);
    }

    private List<Long> subjectOf(Scenario<T> shrunk, Scenario<T> original, List<Long> origin) {
        List<Long> subject = new ArrayList<>(origin);
        subject.addAll(shrunk.positionsIn(original));
        return subject;
    }

    private ScheduledRun<T> runOf(Scenario<T> scenario) {
        return new ScheduledRun<>(scenario, factory, checker, marks);
    }

    private final class Smallest {
        ScheduledRun<T> run;
        Explorations.Found found;
        private final int effort;
        private int candidatesLeft = MAX_CANDIDATES;

        Smallest(ScheduledRun<T> run, Explorations.Found found) {
            this.run = run;
            this.found = found;
            this.effort = (int) Math.min(Integer.MAX_VALUE, LEAST_EFFORT + 2L * found.effort());
        }

        boolean stillFails(Scenario<T> candidate) {
            ScheduledRun<T> smaller = runOf(candidate);
            Explorations.Found again = explorations.retry(found, smaller.program());
            if (again == null && candidatesLeft-- > 0) {
                again = explorations.search(smaller.program(), effort);
            }
            if (again == null || !again.kind().equals(found.kind())) {
                return false;
            }
            run = smaller;
            found = again;
            return true;
        }
    }
}
