package dev.snag.it;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.function.Executable;

/** Runs cases in the background: few at a time while they compute, and many while they only wait. */
final class CaseRunner implements AutoCloseable {
    private static final int MAX_JVMS = 16;
    private static final int MAX_BUSY_JVMS = Runtime.getRuntime().availableProcessors() + 1;
    private static final int MAX_CASES_IN_A_JVM = 64;

    private final Path folder;
    private final ExecutorService threads = Executors.newFixedThreadPool(MAX_JVMS);
    private final Semaphore turns = new Semaphore(MAX_BUSY_JVMS, true);

    /** Each completes with what made the case fail, or with null. */
    private final Map<Case, CompletableFuture<Throwable>> failures = new ConcurrentHashMap<>();

    CaseRunner(Path folder) {
        this.folder = folder;
    }

    /** Without {@code mayShare}, each gets a JVM of its own. */
    void start(List<Case> cases, boolean mayShare) {
        cases.forEach(each -> failures.put(each, new CompletableFuture<>()));
        Map<Boolean, List<Case>> bySharing =
                cases.stream().collect(groupingBy(each -> mayShare && !each.needsOwnJvm()));
        for (List<Case> alike : bySharing.getOrDefault(true, List.of()).stream()
                .collect(groupingBy(Case::extraOptions))
                .values()) {
            for (int from = 0; from < alike.size(); from += MAX_CASES_IN_A_JVM) {
                List<Case> batch = alike.subList(from, Math.min(from + MAX_CASES_IN_A_JVM, alike.size()));
                inTurn(batch, endTurn -> runTogether(batch));
            }
        }
        for (Case each : bySharing.getOrDefault(false, List.of())) {
            inTurn(List.of(each), endTurn -> settle(each, () -> OwnJvm.judge(each, folder, endTurn)));
        }
    }

    /** Waits for a case that was started, and fails if it has failed. */
    void assertPasses(Case started) {
        Throwable failure = failures.get(started).join();
        if (failure != null) {
            // Maven's summary shows a parameterised test's number, but not its name.
            throw new AssertionError(started + ": " + failure.getMessage(), failure);
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }

    private void runTogether(List<Case> batch) throws IOException {
        Map<Case, Launch> compiled = new LinkedHashMap<>();
        for (Case each : batch) {
            try {
                compiled.put(each, each.launchIn(folder));
            } catch (AssertionError doesNotCompile) {
                failures.get(each).complete(doesNotCompile);
            }
        }
        while (!compiled.isEmpty()) {
            SharedJvm jvm = SharedJvm.run(new ArrayList<>(compiled.keySet()), compiled, folder);
            for (Case each : jvm.decided()) {
                settle(each, () -> jvm.judge(each));
                compiled.remove(each);
            }
        }
    }

    private void settle(Case judged, Executable judgement) {
        try {
            judgement.execute();
            failures.get(judged).complete(null);
        } catch (Throwable failure) {
            failures.get(judged).complete(failure);
        }
    }

    private void inTurn(List<Case> cases, Job job) {
        threads.execute(() -> {
            turns.acquireUninterruptibly();
            AtomicBoolean hasTurn = new AtomicBoolean(true);
            Runnable endTurn = () -> turns.release(hasTurn.getAndSet(false) ? 1 : 0);
            try {
                job.run(endTurn);
            } catch (Throwable failure) {
                cases.forEach(each -> failures.get(each).complete(failure));
            } finally {
                endTurn.run();
            }
        });
    }

    private interface Job {
        void run(Runnable endTurn) throws IOException;
    }
}
