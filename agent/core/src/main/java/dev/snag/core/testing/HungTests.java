package dev.snag.core.testing;

import dev.snag.core.base.Log;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Remark;
import dev.snag.core.options.Options;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

/** Brings hung tests to an end: it interrupts their threads, then abandons them or halts the JVM. */
final class HungTests {
    /** How long a test must wait in one place before its own excused hang is taken for the cause: five seconds. */
    private static final int LOOKS_BEHIND_OWN_HANG = 25;

    /** The same for a hang that was not its own: half a minute. */
    private static final int LOOKS_BEHIND_OTHER_HANG = 150;

    private final FindingCharges charges;
    private final Detectors detectors;
    private final Options options;

    HungTests(FindingCharges charges, Detectors detectors, Options options) {
        this.options = options;
        this.charges = charges;
        this.detectors = detectors;
    }

    void look() {
        for (Case each : charges.openCases()) {
            if (isBeyondRescue(each)) {
                Log.LOGGER.error(
                        "{} is stuck for good behind {}, and an interrupt does not free its thread, so the"
                                + " JVM halts. To fail such a test and run the rest, set onStuckTest=abandon.",
                        each.describe(),
                        hangOf(each));
                detectors.halt().run();
            }
        }
    }

    /** Holds the charges's lock, so that no interrupt reaches a thread whose test has been closed. */
    private boolean isBeyondRescue(Case watched) {
        synchronized (charges) {
            if (!watched.scope.isOpen() || !watched.scope.isInnermost() || watched.runnerAbandoned) {
                return false;
            }
            if (!watched.hung) {
                suspect(watched);
                failIfStalled(watched);
                return false;
            }
            Thread runner = watched.runner;
            boolean isOpener = runner == watched.opener.thread;
            InterruptPolicy.Step step = watched.rescue.look(runner.getState(), Arrays.asList(runner.getStackTrace()));
            if (step == InterruptPolicy.Step.INTERRUPT) {
                watched.openerInterrupted |= isOpener;
                runner.interrupt();
            }
            watched.runnerAbandoned = step == InterruptPolicy.Step.GIVE_UP && !isOpener;
            return step == InterruptPolicy.Step.GIVE_UP && isOpener;
        }
    }

    private String hangOf(Case stuck) {
        synchronized (charges) {
            return stuck.charges.values().stream()
                    .map(Case.Charge::finding)
                    .filter(Finding::isHang)
                    .map(hang -> "the " + hang.title() + " (" + hang.id() + ")")
                    .collect(Collectors.joining(" and "));
        }
    }

    /** A stall is published once its wait has lasted {@code stallSeconds}, so that much has passed already. */
    private void failIfStalled(Case watched) {
        long patience = TimeUnit.SECONDS.toNanos(options.stallTestSeconds() - (long) options.stallSeconds());
        watched.stalledSince.forEach((id, since) -> {
            Case.Charge charge = watched.charges.get(id);
            if (charge != null && System.nanoTime() - since >= patience) {
                int seconds = Math.max(options.stallTestSeconds(), options.stallSeconds());
                watched.charge(charge.finding().withRemark(new Remark.Overdue(seconds)), true);
            }
        });
    }

    private void suspect(Case watched) {
        boolean own = watched.excusedHang != null;
        // A class's thread waits for its tests, however long they queue.
        Finding hang = own ? watched.excusedHang : watched.kind == Case.Kind.FIXTURE ? null : charges.latestHang();
        if (hang == null) {
            return;
        }
        int unmoved = watched.rescue.observe(watched.runner.getState(), Arrays.asList(watched.runner.getStackTrace()));
        if (unmoved >= (own ? LOOKS_BEHIND_OWN_HANG : LOOKS_BEHIND_OTHER_HANG)) {
            watched.charge(hang.withRemark(new Remark.HoldsUp(watched.describe())), true);
        }
    }
}
