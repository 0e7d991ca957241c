package dev.snag.testing.internal;

import dev.snag.api.internal.protocol.Hunting;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs a test beside a copy of itself. Only the two bodies run at once. The set-ups come before both, one after the other, and the
 * tear-downs after both, so a setting that they change races with nothing.
 */
final class PairedTest {
    /** A lock may order the two by chance, so a quick test gets further rounds. */
    private static final int MAX_ROUNDS = 4;

    private static final long QUICK_MILLIS = 500;

    /** The least and the most time for one round. */
    private static final long LEAST_MILLIS = 15_000;

    private static final long MOST_MILLIS = 120_000;

    private final Repeatable test;
    private final Hunting hunt;

    private final class Copy extends Rerun {
        final CountDownLatch isReady = new CountDownLatch(1);
        final CountDownLatch bodyHasEnded = new CountDownLatch(1);
        final CountDownLatch mayTearDown = new CountDownLatch(1);
        final CountDownLatch hasEnded = new CountDownLatch(1);
        private final CountDownLatch go;

        Copy(CountDownLatch go) {
            this.go = go;
        }

        @Override
        void beforeBody() throws InterruptedException {
            isReady.countDown();
            go.await();
        }

        /** The body may have left the thread interrupted, and the tear-down may expect that. */
        @Override
        void afterBody() throws InterruptedException {
            boolean interrupted = Thread.interrupted();
            hunt.setPairRuns(false);
            bodyHasEnded.countDown();
            mayTearDown.await();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }

        void runToTheEnd() {
            try {
                run(test, test.followsOthers());
            } finally {
                List.of(isReady, bodyHasEnded, hasEnded).forEach(CountDownLatch::countDown);
            }
        }
    }

    PairedTest(Repeatable test, Hunting hunt) {
        this.test = test;
        this.hunt = hunt;
    }

    void run() throws InterruptedException {
        String obstacle = test.obstacle();
        long start = System.nanoTime();
        try {
            obstacle = obstacle != null ? obstacle : runRound();
            boolean goesOn = obstacle == null;
            for (int round = 1; goesOn && round < MAX_ROUNDS; round++) {
                goesOn = System.nanoTime() - start < TimeUnit.MILLISECONDS.toNanos(QUICK_MILLIS) && runRound() == null;
            }
        } finally {
            test.restore();
        }
        hunt.tell(obstacle == null ? "paired" : "skipped", test.name(), obstacle == null ? "" : obstacle);
    }

    /** Returns why the test cannot run beside itself, or null if it can. */
    private @Nullable String runRound() throws InterruptedException {
        long millis = Math.min(Math.max(hunt.millisFor(test.name()), LEAST_MILLIS), MOST_MILLIS);
        long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
        CountDownLatch go = new CountDownLatch(1);
        List<Copy> copies = List.of(new Copy(go), new Copy(go));
        List<Thread> threads = new ArrayList<>();
        boolean inTime = true;
        for (Copy copy : copies) {
            // It must not inherit what the framework has set up for the run that it replaces, such as a transaction.
            Thread thread = new Thread(null, copy::runToTheEnd, "snag-copy-" + (threads.size() + 1), 0, false);
            thread.setDaemon(true);
            threads.add(thread);
            thread.start();
            inTime &= await(copy.isReady, deadline);
        }
        hunt.setPairRuns(true);
        go.countDown();
        for (Copy copy : copies) {
            inTime &= await(copy.bodyHasEnded, deadline);
        }
        hunt.setPairRuns(false);
        // The later set-up is undone first, in case each has saved a setting to put back.
        for (Copy copy : List.of(copies.get(1), copies.get(0))) {
            copy.mayTearDown.countDown();
            inTime &= await(copy.hasEnded, deadline);
        }
        if (!inTime) {
            threads.forEach(Thread::interrupt);
            return "beside a copy of itself it does not end in " + millis / 1_000 + " seconds";
        }
        for (Copy copy : copies) {
            Throwable thrown = copy.thrown();
            if (thrown != null) {
                return "beside a copy of itself it fails with "
                        + rootOf(thrown).getClass().getName();
            }
        }
        return copies.stream().allMatch(Copy::reachedTheTest) ? null : "the test framework would not run it again";
    }

    private static boolean await(CountDownLatch latch, long deadline) throws InterruptedException {
        return latch.await(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
    }

    private static Throwable rootOf(Throwable thrown) {
        Throwable root = thrown;
        for (int depth = 0; depth < 16 && root.getCause() != null; depth++) {
            root = root.getCause();
        }
        return root;
    }
}
