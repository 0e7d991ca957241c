package dev.snag.core.testing;

import dev.snag.api.internal.protocol.Charge;
import dev.snag.api.internal.protocol.Hunting;
import dev.snag.api.internal.protocol.Tests;
import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.core.deadlock.Watchdog;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.hunt.HuntService;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.options.Options;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.gate.Rest;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The agent's side of the protocol for tests.
 *
 * <p>Findings are collected before each scope opens or closes, so that each is judged by the scopes of its own time.
 */
public final class TestService implements Tests {
    /** How often {@link #rescue} must be called. */
    public static final int RESCUE_PERIOD_MILLIS = InterruptPolicy.LOOK_PERIOD_MILLIS;

    private final Options options;
    private final Reporter reporter;
    private final Coverage coverage;
    private final Detectors detectors;
    private final FindingCharges charges;
    private final HungTests hungTests;
    private final @Nullable HuntService hunt;
    private boolean watchesWholeRun;

    public TestService(
            Options options, Reporter reporter, Coverage coverage, Detectors detectors, @Nullable HuntService hunt) {
        this.hunt = hunt;
        this.options = options;
        this.reporter = reporter;
        this.coverage = coverage;
        this.detectors = detectors;
        this.charges = new FindingCharges(options.failOn(), options.failsTests());
        this.hungTests = new HungTests(charges, detectors, options);
        reporter.listen(charges);
    }

    @Override
    public boolean detects(String kind) {
        return kind.equals(DataRace.KIND.key) ? options.detectsRaces() : options.detectsDeadlocks();
    }

    @Override
    public boolean abandonsStuckTests() {
        return options.abandonsStuckTests();
    }

    @Override
    public void watchWholeRun() {
        Muted.run(() -> {
            synchronized (this) {
                if (!watchesWholeRun) {
                    watchesWholeRun = true;
                    charges.watchWholeRun();
                    reporter.noteTestFramework();
                    reporter.entries().forEach(charges::noteEarlier);
                }
            }
        });
    }

    @Override
    public long open(String kind, @Nullable String name) {
        return Muted.get(() -> {
            detectors.collect().run();
            Log.LOGGER.debug("{} {} begins", kind, name);
            Rest.startAfresh();
            Case opened = charges.open(Threads.current(), Case.Kind.valueOf(kind), name);
            if (hunt != null && name != null && opened.kind == Case.Kind.TEST) {
                hunt.testBegins(opened.scope.id, name);
            }
            return opened.scope.id;
        });
    }

    @Override
    public void rename(long scope, String name) {
        Muted.run(() -> charges.get(scope).scope.name = name);
    }

    @Override
    public List<Charge> findings(long scope) {
        return Muted.get(() -> {
            Case asked = charges.get(scope);
            settle(asked);
            return chargesOf(asked);
        });
    }

    @Override
    public List<Charge> close(long scope, boolean answerable) {
        return Muted.get(() -> {
            Case closed = charges.get(scope);
            settle(closed);
            charges.close(closed);
            String name = closed.scope.name;
            if (name != null && !closed.isBlock()) {
                noteRun(closed, name);
            }
            if (!answerable) {
                charges.passToRun(closed);
            }
            if (closed.openerInterrupted && closed.opener == Threads.current()) {
                Thread.interrupted();
            }
            return chargesOf(closed);
        });
    }

    @Override
    public void runOn(long scope, Thread runner) {
        Muted.run(() -> {
            synchronized (charges) {
                Case moved = charges.get(scope);
                moved.runner = runner;
                moved.runnerAbandoned = false;
                moved.rescue.restart();
            }
        });
    }

    @Override
    public boolean isAbandoned(long scope) {
        return Muted.get(() -> {
            synchronized (charges) {
                return charges.get(scope).runnerAbandoned;
            }
        });
    }

    @Override
    public boolean isBusy(long scope) {
        return Muted.get(() -> !workersOf(charges.get(scope).scope).isEmpty());
    }

    @Override
    public List<Charge> takeStrays() {
        return Muted.get(() -> {
            detectors.collect().run();
            return strays().stream().map(stray -> describe(stray, true)).toList();
        });
    }

    @Override
    public void noteUnexplored(String test) {
        Muted.run(() -> coverage.noteSkipped(test, Coverage.NOT_EXPLORED));
    }

    @Override
    public void noteThrow(long scope) {
        Muted.run(() -> charges.get(scope).hasThrown = true);
    }

    @Override
    public @Nullable Hunting hunting() {
        return hunt;
    }

    /** For the agent's own thread. */
    public void rescue() {
        hungTests.look();
    }

    /** At exit, once the report is closed. Returns whether the run must fail. */
    public boolean finish(Class<?>[] loaded) {
        if (!options.failOn().isEmpty()
                && List.of(loaded).stream().noneMatch(type -> options.failOn().matchClassOrPackage(type.getName()))) {
            Log.LOGGER.warn("option 'failOn' matches no class that was loaded, so no finding could fail a test");
        }
        List<Finding> strays = strays();
        for (Finding stray : strays) {
            Log.LOGGER.error("the run fails: the {} ({}) belongs to no test", stray.title(), stray.id());
        }
        return !strays.isEmpty();
    }

    private void noteRun(Case closed, String name) {
        reporter.noteRun(name);
        if (hunt != null) {
            hunt.testEnds(closed.scope.id, name, !closed.hasThrown);
        }
    }

    /** A test may return at once from threads that have just deadlocked, sooner than the watchdog would tell. */
    private void settle(Case asked) {
        detectors.collect().run();
        boolean someWait = workersOf(asked.scope).stream()
                .map(worker -> worker.thread.getState())
                .anyMatch(state -> state == Thread.State.BLOCKED || state == Thread.State.WAITING);
        for (int look = 0; someWait && look < Watchdog.LOOKS_TO_CONFIRM; look++) {
            detectors.watch().run();
        }
    }

    private static List<ThreadState> workersOf(Scope scope) {
        List<ThreadState> workers = new ArrayList<>();
        for (ThreadState thread : LiveThreads.all()) {
            Scope own = thread.record.scope;
            if (own != null && own.isWithin(scope) && thread != Threads.current()) {
                workers.add(thread);
            }
        }
        return workers;
    }

    private List<Finding> strays() {
        return charges.takeStrays().stream()
                .filter(stray -> !reporter.isSuppressed(stray.id()))
                .toList();
    }

    /** A test is not told of a race that has since been accepted along with another, nor of notes if the log is quiet. */
    private List<Charge> chargesOf(Case asked) {
        List<Case.Charge> charged;
        synchronized (charges) {
            charged = List.copyOf(asked.charges.values());
        }
        return charged.stream()
                .filter(charge -> asked.kind == Case.Kind.CAPTURE
                        || ((charge.fails() || Log.LOGGER.isInfoEnabled())
                                && (charge.finding().isHang()
                                        || !reporter.isSuppressed(
                                                charge.finding().id()))))
                .map(charge -> describe(charge.finding(), charge.fails()))
                .toList();
    }

    private static Charge describe(Finding finding, boolean fails) {
        return new Charge(
                finding.id(),
                finding.kind().key,
                finding.isError(),
                finding.subject(),
                finding.actors().stream().map(Actor::name).toList(),
                TextFormat.of(finding, false).strip(),
                fails);
    }
}
