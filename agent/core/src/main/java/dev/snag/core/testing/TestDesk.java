package dev.snag.core.testing;

import dev.snag.core.Muted;
import dev.snag.core.deadlock.Watchdog;
import dev.snag.core.options.Options;
import dev.snag.core.report.Finding;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.Log;
import dev.snag.core.report.Reporter;
import dev.snag.core.report.TextFormat;
import dev.snag.runtime.scope.Scope;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where {@code dev.snag.api.internal.Desk} calls in. It does so by reflection and in the JDK's types, since it may be
 * in any class loader and of another release: the methods that it calls must keep their signatures.
 *
 * <p>Findings are collected before each scope opens or closes, so that each is judged by the scopes of its own time.
 */
public final class TestDesk {
    /** How often {@link #rescue} must be called. */
    public static final int RESCUE_PERIOD_MILLIS = Rescue.LOOK_PERIOD_MILLIS;

    private final Options options;
    private final Reporter reporter;
    private final Detectors detectors;
    private final Ledger ledger;
    private final Lifeguard lifeguard;
    private boolean watchesWholeRun;

    public TestDesk(Options options, Reporter reporter, Detectors detectors) {
        this.options = options;
        this.reporter = reporter;
        this.detectors = detectors;
        this.ledger = new Ledger(options.failOn(), options.failsTests());
        this.lifeguard = new Lifeguard(ledger, detectors, options);
        reporter.listen(ledger);
    }

    public boolean detects(String kind) {
        return kind.equals(Finding.Kind.DATA_RACE.key) ? options.detectsRaces() : options.detectsDeadlocks();
    }

    public boolean abandonsStuckTests() {
        return options.abandonsStuckTests();
    }

    /** Every test of this JVM is watched, so any finding outside them fails the run, also an earlier one. */
    public void watchWholeRun() {
        Muted.run(() -> {
            synchronized (this) {
                if (!watchesWholeRun) {
                    watchesWholeRun = true;
                    ledger.watchWholeRun();
                    reporter.entries().forEach(ledger::noteEarlier);
                }
            }
        });
    }

    /** Opens a scope on the present thread, and returns its number. */
    public long open(String kind, @Nullable String name) {
        return Muted.get(() -> {
            detectors.collect().run();
            Log.LOGGER.debug("{} {} begins", kind, name);
            return ledger.open(Threads.current(), Case.Kind.valueOf(kind), name).scope.id;
        });
    }

    /** For a test that was opened under its class's name, since its set-up began before its own was known. */
    public void rename(long scope, String name) {
        Muted.run(() -> ledger.get(scope).scope.name = name);
    }

    /** What the scope has been charged with so far. */
    public List<Map<String, Object>> findings(long scope) {
        return Muted.get(() -> {
            Case asked = ledger.get(scope);
            settle(asked);
            return chargesOf(asked);
        });
    }

    /** Closes the scope. If it is not {@code answerable}, its caller can fail nothing, so the run fails instead. */
    public List<Map<String, Object>> close(long scope, boolean answerable) {
        return Muted.get(() -> {
            Case closed = ledger.get(scope);
            settle(closed);
            ledger.close(closed);
            if (!answerable) {
                ledger.passToRun(closed);
            }
            if (closed.openerInterrupted && closed.opener == Threads.current()) {
                Thread.interrupted();
            }
            return chargesOf(closed);
        });
    }

    /** Names the thread that runs the scope's code from now on. */
    public void runOn(long scope, Thread runner) {
        Muted.run(() -> {
            synchronized (ledger) {
                Case moved = ledger.get(scope);
                moved.runner = runner;
                moved.runnerAbandoned = false;
                moved.rescue.restart();
            }
        });
    }

    /** Whether the thread that {@link #runOn} named will never come back. */
    public boolean isAbandoned(long scope) {
        return Muted.get(() -> {
            synchronized (ledger) {
                return ledger.get(scope).runnerAbandoned;
            }
        });
    }

    /** Whether any other thread is still working for the scope. */
    public boolean isBusy(long scope) {
        return Muted.get(() -> !workersOf(ledger.get(scope).scope).isEmpty());
    }

    /** The errors that no test has answered for. Each is given out once. */
    public List<Map<String, Object>> takeStrays() {
        return Muted.get(() -> {
            detectors.collect().run();
            return strays().stream().map(stray -> describe(stray, true)).toList();
        });
    }

    /** For the agent's own thread. */
    public void rescue() {
        lifeguard.look();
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
        return ledger.takeStrays().stream()
                .filter(stray -> !reporter.isSuppressed(stray.id()))
                .toList();
    }

    /** A test is not told of a race that has since been accepted along with another, nor of notes if the log is quiet. */
    private List<Map<String, Object>> chargesOf(Case asked) {
        List<Case.Charge> charges;
        synchronized (ledger) {
            charges = List.copyOf(asked.charges.values());
        }
        return charges.stream()
                .filter(charge -> asked.kind == Case.Kind.CAPTURE
                        || ((charge.fails() || Log.LOGGER.isInfoEnabled())
                                && (charge.finding().isHang()
                                        || !reporter.isSuppressed(
                                                charge.finding().id()))))
                .map(charge -> describe(charge.finding(), charge.fails()))
                .toList();
    }

    private static Map<String, Object> describe(Finding finding, boolean fails) {
        return Map.of(
                "id", finding.id(),
                "kind", finding.kind().key,
                "severity", JsonFormat.keyOf(finding.severity()),
                "subject", finding.subject(),
                "threads", finding.actors().stream().map(Finding.Actor::name).toList(),
                "explanation", TextFormat.of(finding, false).strip(),
                "fails", fails);
    }
}
