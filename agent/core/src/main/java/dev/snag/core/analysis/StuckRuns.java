package dev.snag.core.analysis;

import dev.snag.core.base.Muted;
import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.TextFormat;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.Mode;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Shows who was waiting when a run is cut short or looked at, so that a stuck run never ends with a bare "no findings". */
public final class StuckRuns implements Supplier<List<String>> {
    private final Analyses analyses;
    private final Reporter reporter;
    private final ThreadState mainThread;
    private volatile boolean exited;

    public StuckRuns(Analyses analyses, Reporter reporter, ThreadState mainThread) {
        this.analyses = analyses;
        this.reporter = reporter;
        this.mainThread = mainThread;
    }

    /** For an attach. */
    @Override
    public List<String> get() {
        return !Mode.deadlocks
                ? List.of()
                : Muted.get(() -> Stream.concat(
                                analyses.presentStalls().stream().map(stall -> TextFormat.of(stall, false)),
                                analyses.waiting("when Snag looked", null).stream()
                                        .map(waiting -> TextFormat.of(waiting, false)))
                        .toList());
    }

    /** Before an interrupt. A test framework's own is how it ends a test that has timed out. */
    public void beforeInterrupt(Thread interrupted) {
        if (isCalledByFramework()) {
            Muted.run(() -> analyses.guarded(() ->
                    analyses.waiting("when a test was interrupted", interrupted).ifPresent(reporter::add)));
        }
    }

    /** With no lambda or stream, whose first use would hold up any interrupting thread long enough to change its program. */
    private static boolean isCalledByFramework() {
        for (StackTraceElement frame : Stacks.full(Threads.current()).frames()) {
            String module = frame.getModuleName();
            if (module == null || !(module.startsWith("java.") || module.startsWith("jdk."))) {
                String type = frame.getClassName();
                return TestFrameworks.of(type) != null && !type.startsWith("dev.snag.");
            }
        }
        return false;
    }

    /** On the exiting thread, before any shutdown hook can wake the others. */
    public void exiting() {
        ThreadState thread = Threads.current();
        // A signal's status is 128 and its number. A program's own time limit exits likewise, from another thread.
        boolean cutShort = thread.exitCalled
                && thread.exitStatus != 0
                && (thread.exitStatus > 128 || (thread != mainThread && PartyLog.of(mainThread).standsStill));
        if (Mode.deadlocks && cutShort && !exited) {
            exited = true;
            Muted.run(() -> analyses.guarded(
                    () -> analyses.waiting("when the JVM was terminated", null).ifPresent(reporter::add)));
        }
    }
}
