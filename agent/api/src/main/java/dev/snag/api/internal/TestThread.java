package dev.snag.api.internal;

import static java.util.Objects.requireNonNull;

import dev.snag.api.Snag;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * The thread on which one test's set-up, body and tear-down run. That is the framework's own, except with
 * {@code onStuckTest=abandon}: then it is a daemon, and what follows a part that got stuck runs on a new one.
 */
public final class TestThread implements AutoCloseable {
    private static final long POLL_MILLIS = 100;

    private @Nullable ExecutorService executor;
    private @Nullable Thread thread;

    /** Runs one part, and throws what it throws. */
    public void run(Watch watch, Snag.Block part) throws Throwable {
        if (!AgentLink.tests().abandonsStuckTests()) {
            part.run();
            return;
        }
        if (executor == null) {
            executor = Executors.newSingleThreadExecutor(this::newThread);
        }
        Future<@Nullable Throwable> outcome = executor.submit(() -> Watch.attempt(part));
        Thread runner = requireNonNull(thread);
        AgentLink.tests().runOn(watch.scope, runner);
        try {
            Watch.rethrow(await(outcome, watch, runner));
        } finally {
            AgentLink.tests().runOn(watch.scope, Thread.currentThread());
        }
    }

    @Override
    public void close() {
        if (executor != null) {
            executor.shutdown();
            executor = null;
        }
    }

    private @Nullable Throwable await(Future<@Nullable Throwable> outcome, Watch watch, Thread runner)
            throws ExecutionException {
        while (!AgentLink.tests().isAbandoned(watch.scope)) {
            try {
                return outcome.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
            } catch (InterruptedException meantForTheTest) {
                runner.interrupt();
            } catch (TimeoutException stillRunning) {
                // Ask again.
            }
        }
        close();
        AssertionError abandoned = new AssertionError("the test's thread is stuck here, and was abandoned");
        abandoned.setStackTrace(runner.getStackTrace());
        return abandoned;
    }

    private Thread newThread(Runnable task) {
        Thread made = new Thread(task, Thread.currentThread().getName() + "-test");
        made.setDaemon(true);
        thread = made;
        return made;
    }
}
