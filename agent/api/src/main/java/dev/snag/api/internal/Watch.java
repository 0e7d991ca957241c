package dev.snag.api.internal;

import static java.util.Objects.requireNonNull;

import dev.snag.api.Finding;
import dev.snag.api.Snag;
import dev.snag.api.internal.protocol.Charge;
import dev.snag.api.internal.protocol.Hunting;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Watches one test, test class or block. Opening one puts the present thread in its scope, and throws an
 * {@link AssertionError} if there is no agent. It must be closed once.
 */
public final class Watch {
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
    private static final int POLLS_AFTER_RETURN = 200;

    /** With no thread at work, only a task that a pool has yet to fetch could still deadlock. */
    private static final int IDLE_POLL_COST = 20;

    final long scope;

    /** The ids that a failure has already explained. */
    private final Set<String> explained = ConcurrentHashMap.newKeySet();

    private Watch(String kind, @Nullable String name) {
        scope = AgentLink.tests().open(kind, name);
    }

    /** A test's name starts with its class's. */
    public static Watch ofTest(String name) {
        return new Watch("TEST", name);
    }

    /** For set-up and tear-down that serve many tests. */
    public static Watch ofFixture(String className) {
        return new Watch("FIXTURE", className);
    }

    /** The failure that says what to change, or null if an agent of the same version is running. */
    public static @Nullable AssertionError missingAgent() {
        try {
            AgentLink.tests();
            return null;
        } catch (AssertionError unusable) {
            return unusable;
        }
    }

    /** Declares that every test is watched, so that any finding outside them fails the run. */
    public static void wholeRun() {
        AgentLink.tests().watchWholeRun();
    }

    /** Fails if there are errors that no test has answered for. Those that nobody asks about fail the JVM at exit. */
    public static void requireNoStrays() {
        List<Charge> strays = AgentLink.tests().takeStrays();
        if (!strays.isEmpty()) {
            throw new AssertionError("snag: found outside any running test:\n\n" + explain(strays));
        }
    }

    /** Keeps a run from passing for clean although this test was not explored. */
    public static void noteUnexplored(String test) {
        AgentLink.tests().noteUnexplored(test);
    }

    /** Null unless this JVM takes part in a hunt. */
    public static @Nullable Hunting hunting() {
        return missingAgent() == null ? AgentLink.tests().hunting() : null;
    }

    public static void requireDetection(String kind) {
        if (!AgentLink.tests().detects(kind)) {
            throw new AssertionError("snag: the agent's option 'detect' leaves out " + kind + " findings");
        }
    }

    public static void requireClean(Snag.Block block) {
        Watch watch = new Watch("BLOCK", null);
        // The agent has printed any note.
        rethrow(watch.close(attempt(block), note -> {}));
    }

    public static List<Finding> capture(Snag.Block block) {
        Watch watch = new Watch("CAPTURE", null);
        return watch.captured(attempt(block));
    }

    public static List<Finding> captureHang(Snag.Block block) {
        Watch watch = new Watch("CAPTURE", null);
        AtomicReference<@Nullable Throwable> thrown = new AtomicReference<>();
        Thread runner = new Thread(() -> thrown.set(attempt(block)), "snag-block");
        runner.setDaemon(true);
        runner.start();
        int pollsLeft = POLLS_AFTER_RETURN;
        while (pollsLeft > 0
                && !Thread.currentThread().isInterrupted()
                && AgentLink.tests().findings(watch.scope).stream().noneMatch(Charge::isHang)) {
            LockSupport.parkNanos(POLL_NANOS);
            pollsLeft -= runner.isAlive() ? 0 : AgentLink.tests().isBusy(watch.scope) ? 1 : IDLE_POLL_COST;
        }
        try {
            return watch.captured(thrown.get());
        } finally {
            runner.interrupt();
        }
    }

    /** Returns what the block throws, if anything. */
    public static @Nullable Throwable attempt(Snag.Block block) {
        try {
            block.run();
            return null;
        } catch (Throwable thrown) {
            return thrown;
        }
    }

    /** Throws it as it is, checked or not, unless it is null. */
    @SuppressWarnings("unchecked")
    public static <T extends Throwable> void rethrow(@Nullable Throwable thrown) throws T {
        if (thrown != null) {
            throw (T) thrown;
        }
    }

    /** For a test that was opened under its class's name. */
    public void rename(String name) {
        AgentLink.tests().rename(scope, name);
    }

    /** Puts the findings so far in front of what the test threw, which is usually just their symptom. */
    public Throwable explain(Throwable thrown) {
        return requireNonNull(failure(AgentLink.tests().findings(scope), thrown));
    }

    /**
     * Returns what the test must fail with, or null if it passes.
     *
     * @param notes gets each finding that is no reason to fail
     */
    public @Nullable Throwable close(@Nullable Throwable thrown, Consumer<Finding> notes) {
        if (thrown != null) {
            AgentLink.tests().noteThrow(scope);
        }
        List<Charge> charges = AgentLink.tests().close(scope, true);
        charges.stream().filter(charge -> !charge.fails()).forEach(notes);
        return failure(charges, thrown);
    }

    /** For a caller that has nothing to fail: any error fails the run at its end. */
    public void closeAndDefer() {
        AgentLink.tests().close(scope, false);
    }

    private List<Finding> captured(@Nullable Throwable thrown) {
        List<Charge> charges = AgentLink.tests().close(scope, true);
        if (charges.stream().noneMatch(Charge::isHang)) {
            rethrow(thrown);
        }
        return List.copyOf(charges);
    }

    private @Nullable Throwable failure(List<Charge> charges, @Nullable Throwable thrown) {
        List<Charge> fresh = charges.stream()
                .filter(charge -> charge.fails() && explained.add(charge.id()))
                .toList();
        return fresh.isEmpty() ? thrown : new AssertionError(explain(fresh), thrown);
    }

    private static String explain(List<Charge> charges) {
        return charges.stream().map(Charge::explanation).collect(Collectors.joining("\n\n", "", "\n"));
    }
}
