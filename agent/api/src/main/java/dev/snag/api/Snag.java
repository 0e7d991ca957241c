package dev.snag.api;

import dev.snag.api.internal.Subjects;
import dev.snag.api.internal.Watch;
import java.util.List;
import java.util.stream.Collectors;

/**
 * Assertions about a block of code, which need no test framework. Each fails with an {@link AssertionError}, also if
 * the JVM runs without the agent.
 *
 * <pre>{@code
 * Snag.assertRace("Counter.value", () -> incrementFromTwoThreads(counter));
 * }</pre>
 *
 * <p>A block's findings are those of its thread, and of the threads and tasks that it starts, until it returns. Except
 * in {@link #assertClean}, they are expected: they fail no test around the block, and the report lists them as
 * suppressed. What the block throws is thrown on, even if it is checked, unless the block has deadlocked.
 *
 * <p>A subject may leave out the package, and {@code *} in it is any text. For a cycle it names some or all of the
 * resources, in any order and separated by commas.
 */
public final class Snag {
    private Snag() {}

    /** Code to run under watch. */
    @FunctionalInterface
    public interface Block {
        /** Runs the code. */
        void run() throws Throwable;
    }

    /** Runs the block on this thread, and returns its errors and notes, but nothing that is suppressed. */
    public static List<Finding> findingsOf(Block block) {
        return Watch.capture(block);
    }

    /** Runs the block on this thread, and fails if it has a finding that would fail a test. */
    public static void assertClean(Block block) {
        Watch.requireClean(block);
    }

    /** Runs the block on this thread, and returns its race on the subject, which may be a note. */
    public static Finding assertRace(String subject, Block block) {
        Watch.requireDetection("data-race");
        return require("data-race", subject, findingsOf(block));
    }

    /** Runs the block on this thread, and returns its lock-order inversion on the subject. */
    public static Finding assertInversion(String subject, Block block) {
        Watch.requireDetection("lock-order");
        return require("lock-order", subject, findingsOf(block));
    }

    /**
     * Runs the block on a daemon thread, and returns its deadlock on the subject as soon as there is one. The thread is
     * then interrupted and left behind. If the block returns first, its other threads get ten seconds to deadlock.
     */
    public static Finding assertDeadlock(String subject, Block block) {
        Watch.requireDetection("deadlock");
        return require("deadlock", subject, Watch.captureHang(block));
    }

    private static Finding require(String kind, String subject, List<Finding> found) {
        for (Finding finding : found) {
            if (finding.kind().equals(kind) && Subjects.match(subject, finding.subject())) {
                return finding;
            }
        }
        String others = found.stream().map(Finding::explanation).collect(Collectors.joining("\n\n"));
        throw new AssertionError("snag: expected a " + kind + " finding on " + subject + ", but found "
                + (found.isEmpty() ? "nothing" : "only:\n\n" + others));
    }
}
