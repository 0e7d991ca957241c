package dev.snag.core.deadlock;

import dev.snag.core.finding.Finding;
import dev.snag.core.report.Reporter;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import java.util.Collection;
import java.util.List;

/**
 * A deadlock or livelock that has been reported, for as long as its threads are in it.
 *
 * <p>One that rests on an assumption is provisional until it has stood for {@code stallSeconds}. If its threads move on, the
 * assumption was wrong, and it is withdrawn. But a test's time-out or a supervisor may also break up a true hang.
 */
final class ReportedHang {
    private final Reporter reporter;
    private final List<ThreadState> threads;
    private final int interrupts;
    private final boolean inTest;
    private final long firmAtNanos;
    private Finding finding;

    /** Reports it. */
    ReportedHang(Finding found, Collection<ThreadState> threads, long nanosUntilFirm, Reporter reporter) {
        this.reporter = reporter;
        this.threads = List.copyOf(threads);
        this.interrupts = countInterrupts();
        this.inTest = threads.stream().anyMatch(thread -> thread.record.scope != null);
        this.firmAtNanos = System.nanoTime() + nanosUntilFirm;
        this.finding = isProof(found) || nanosUntilFirm <= 0 ? found : found.as(Finding.Standing.PROVISIONAL);
        reporter.add(finding);
    }

    Finding finding() {
        return finding;
    }

    void update(Finding later) {
        finding = later.withIdsOf(finding).as(finding.standing());
        reporter.update(finding);
    }

    boolean isDue() {
        return finding.isProvisional() && System.nanoTime() - firmAtNanos >= 0;
    }

    /** Returns whether it has now become firm. */
    boolean firmUpIfDue() {
        if (!isDue()) {
            return false;
        }
        finding = finding.as(Finding.Standing.FIRM);
        reporter.update(finding);
        // Its tests are charged with it anew.
        reporter.add(finding);
        return true;
    }

    /** Its threads have moved on. Returns whether that refutes it. */
    boolean end() {
        boolean firm = !finding.isProvisional();
        boolean interrupted = countInterrupts() != interrupts;
        boolean wasBrokenUp = inTest ? firm || interrupted : firm && interrupted;
        if (isProof(finding) || wasBrokenUp) {
            return false;
        }
        withdraw();
        return true;
    }

    void withdraw() {
        reporter.withdraw(finding);
    }

    private static boolean isProof(Finding finding) {
        return finding.facts().assumptions().isEmpty();
    }

    private int countInterrupts() {
        return threads.stream()
                .mapToInt(thread -> PartyLog.of(thread).interrupts)
                .sum();
    }
}
