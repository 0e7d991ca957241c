import dev.snag.api.Finding;
import dev.snag.api.Snag;
import java.io.IOException;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicBoolean;

/** Prints how each assertion ends, with no test framework. */
public class Asserts {
    int hits;
    int misses;
    final Object front = new Object();
    final Object back = new Object();

    public static void main(String[] args) {
        show("clean", () -> Snag.assertClean(() -> {}));
        show("not clean", () -> Snag.assertClean(() -> race(new Asserts()::miss)));
        show("race", () -> Snag.assertRace("Asserts.hits", () -> race(new Asserts()::hit)));
        show("race again", () -> Snag.assertRace("*.hi*", () -> race(new Asserts()::hit)));
        show("other race", () -> Snag.assertRace("its", () -> race(new Asserts()::hit)));
        show("no race", () -> Snag.assertRace("hits", () -> {}));
        show("no deadlock", () -> Snag.assertDeadlock("*", () -> {}));
        show("stuck caller", () -> Snag.assertDeadlock("back, front", () -> new Asserts().deadlock(true)));
        show("after return", () -> Snag.assertDeadlock("front", () -> new Asserts().deadlock(false)));
        show(
                "throws",
                () -> Snag.findingsOf(() -> {
                    throw new IOException("its own");
                }));
        show("starved pool", () -> {
            ExecutorService pool = Executors.newSingleThreadExecutor(Asserts::daemon);
            for (Finding finding : Snag.findingsOf(
                    () -> pool.submit(() -> pool.submit(() -> {}).get()).get())) {
                System.out.println("found: " + finding.kind() + " " + finding.isError() + " " + finding.threads());
            }
            System.out.println("interrupted: " + Thread.interrupted());
        });
    }

    void hit() {
        hits++;
    }

    void miss() {
        misses++;
    }

    void deadlock(boolean withCaller) {
        Phaser holding = new Phaser(2);
        daemon(() -> nest(front, holding, back)).start();
        if (withCaller) {
            nest(back, holding, front);
        } else {
            daemon(() -> nest(back, holding, front)).start();
        }
    }

    static void nest(Object outer, Phaser holding, Object inner) {
        synchronized (outer) {
            holding.arriveAndAwaitAdvance();
            synchronized (inner) {
                Thread.onSpinWait();
            }
        }
    }

    static void race(Runnable access) throws InterruptedException {
        AtomicBoolean accessed = new AtomicBoolean();
        CountDownLatch done = new CountDownLatch(1);
        daemon(() -> {
                    while (!accessed.getOpaque()) {
                        Thread.yield();
                    }
                    access.run();
                    done.countDown();
                })
                .start();
        access.run();
        accessed.setOpaque(true);
        done.await();
    }

    static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "other");
        thread.setDaemon(true);
        return thread;
    }

    static void show(String name, Snag.Block assertion) {
        try {
            assertion.run();
            System.out.println(name + ": passes");
        } catch (Throwable failure) {
            System.out.println(
                    name + ": " + failure.toString().lines().findFirst().orElseThrow());
        }
    }
}
