package dev.snag.core.explore;

import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import dev.snag.core.base.Modules;
import dev.snag.core.base.Muted;
import dev.snag.core.deadlock.PausedThreads;
import dev.snag.core.finding.LockNames;
import dev.snag.core.hunt.Hunt;
import dev.snag.core.report.Reporter;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Opens explorations in a JVM whose agent was started to explore. */
public final class Explorers {
    private static volatile @Nullable Explorers ofThisJvm;

    private final Instrumentation instrumentation;
    private final LockNames names;
    private final Reporter reporter;
    private final Catalogue catalogue;

    private Explorers(Instrumentation instrumentation, LockNames names, Reporter reporter, Catalogue catalogue) {
        this.catalogue = catalogue;
        this.instrumentation = instrumentation;
        this.names = names;
        this.reporter = reporter;
    }

    public static void install(
            Instrumentation instrumentation, LockNames names, Reporter reporter, Catalogue catalogue) {
        ofThisJvm = new Explorers(instrumentation, names, reporter, catalogue);
    }

    /** Null unless the agent that this class belongs to has been started to explore. */
    public static @Nullable Explorers ofThisJvm() {
        return ofThisJvm;
    }

    /** For the API, on one of the application's threads. */
    public Explorations serve(ExplorationSettings settings) {
        if (Threads.current().controlled != null) {
            throw new IllegalStateException("snag: an exploration cannot start another");
        }
        return Muted.get(() -> new ExplorationService(open(settings, null, testOf(settings)), settings.token()));
    }

    private Driver testOf(ExplorationSettings settings) {
        Scope scope = Threads.current().record.scope;
        String name = scope == null || scope.name == null ? "a test" : scope.name;
        return new Driver(
                name,
                type -> catalogue.isTest(type) || name.startsWith(type + "."),
                settings.isTest() ? Hunt.ofThisJvm() : null);
    }

    public ProgramClasses classesOf(URL[] classPath) {
        return new ProgramClasses(instrumentation, classPath);
    }

    /** {@code classes} is null unless the program takes its class loader from there for each run. */
    public Explorer open(ExplorationSettings settings, @Nullable ProgramClasses classes, Driver driver) {
        // For the constructor of the common pool, and the queues of conditions.
        for (String name : List.of("java.util.concurrent", "java.util.concurrent.locks")) {
            Modules.open(
                    instrumentation, Object.class.getModule(), name, getClass().getModule());
        }
        return new Explorer(
                new FindingSources(new PausedThreads(instrumentation, names), names, reporter, driver),
                Settings.of(settings, classes != null, driver.hunt() != null),
                classes);
    }

    /** From now on, each finding says how the hunt has found it. */
    public void joinHunt(Hunt hunt, String driver) {
        reporter.screenWith(finding -> hunt.remarked(finding, driver));
    }

    public boolean hasErrors() {
        return reporter.hasErrors();
    }

    public void closeReport() {
        reporter.close();
    }
}
