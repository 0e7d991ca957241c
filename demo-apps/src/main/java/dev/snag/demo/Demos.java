package dev.snag.demo;

import dev.snag.api.Snag;
import dev.snag.check.StressFailure;
import dev.snag.demo.barrier.BarrierDemos;
import dev.snag.demo.buffer.BufferDemos;
import dev.snag.demo.combining.CombiningDemos;
import dev.snag.demo.counter.CounterDemos;
import dev.snag.demo.harness.Demo;
import dev.snag.demo.harness.Explorations;
import dev.snag.demo.harness.Preemption;
import dev.snag.demo.lock.LockDemos;
import dev.snag.demo.queue.QueueDemos;
import dev.snag.demo.set.SetDemos;
import dev.snag.demo.snapshot.SnapshotDemos;
import dev.snag.demo.stack.StackDemos;
import dev.snag.demo.transaction.TransactionDemos;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Lists and runs the demos. It needs the agent. */
public final class Demos {
    private static final int NOT_AS_EXPECTED = 1;
    private static final int BAD_INPUT = 2;

    /** A twin is usually caught at the first attempt. */
    private static final int MAX_ATTEMPTS = 50;

    /** A twin may hang, so the agent is asked about it after this long. */
    private static final long HANG_MILLIS = 2_000;

    private Demos() {}

    /** Every demo, in the order of the manual. */
    public static List<Demo> all() {
        return Stream.of(
                        StackDemos.all(),
                        QueueDemos.all(),
                        SetDemos.all(),
                        CounterDemos.all(),
                        SnapshotDemos.all(),
                        CombiningDemos.all(),
                        LockDemos.all(),
                        BarrierDemos.all(),
                        BufferDemos.all(),
                        TransactionDemos.all())
                .flatMap(List::stream)
                .toList();
    }

    /** Takes {@code --list}, or names and perhaps {@code --buggy} and {@code --explore}. */
    public static void main(String[] arguments) {
        List<String> names = new ArrayList<>(List.of(arguments));
        if (names.equals(List.of("--list"))) {
            all().forEach(demo -> System.out.printf("%-18s %s; buggy: %s%n", demo.name(), demo.title(), demo.bug()));
            return;
        }
        boolean buggy = names.removeIf("--buggy"::equals);
        boolean explores = names.removeIf("--explore"::equals);
        List<Demo> chosen = names.stream().map(Demos::named).toList();
        if (chosen.isEmpty()) {
            exit(BAD_INPUT, "name a demo; --list shows them");
        }
        // Without the agent this fails, and says how to add it.
        Snag.assertClean(() -> {});
        for (Demo demo : chosen) {
            if (explores && buggy) {
                exploreTwin(demo);
            } else if (explores) {
                exploreCorrect(demo);
            } else if (buggy) {
                runTwin(demo);
            } else {
                runCorrect(demo);
            }
        }
    }

    private static Demo named(String name) {
        Optional<Demo> found =
                all().stream().filter(demo -> demo.name().equals(name)).findFirst();
        if (found.isEmpty()) {
            exit(
                    BAD_INPUT,
                    "there is no " + (name.startsWith("-") ? "option " : "demo ") + name + "; --list shows the demos");
        }
        return found.orElseThrow();
    }

    private static void runCorrect(Demo demo) {
        System.out.println(demo.title() + " ...");
        Snag.assertClean(() -> demo.correct().run(0));
        System.out.println(demo.name() + " passed: its checks hold, and the agent found nothing.");
    }

    private static void exploreCorrect(Demo demo) {
        System.out.println(demo.title() + " ...");
        int schedules = Explorations.exhaust(demo.correct());
        Explorations.placeProgress(demo.correct(), demo.progress())
                .ifPresent(limit -> System.out.println("It promises no more than it says:\n" + limit.getMessage()));
        String progress = demo.progress() == null
                ? "blocking"
                : demo.progress().name().toLowerCase(Locale.ROOT).replace('_', '-');
        System.out.println(demo.name() + " passed: all " + schedules + " schedules up to two preemptions, and it is "
                + progress + ".");
    }

    private static void exploreTwin(Demo demo) {
        System.out.println(demo.title() + ", with a bug: " + demo.bug() + " ...\n");
        Optional<Explorations.Caught> caught = Explorations.hunt(demo.twin(), 0);
        if (caught.isEmpty()) {
            exit(NOT_AS_EXPECTED, "the bug did not show in any schedule");
        }
        System.out.println(caught.orElseThrow().message());
        System.out.println(demo.name() + " --buggy was caught by the scheduler.");
    }

    private static void runTwin(Demo demo) {
        System.out.println(demo.title() + ", with a bug: " + demo.bug() + " ...\n");
        Preemption.enable();
        for (int seed = 0; seed < MAX_ATTEMPTS; seed++) {
            if (demo.caughtBy() == Demo.Catcher.CHECKER ? checkerCatches(demo, seed) : agentCatches(demo, seed)) {
                System.out.println(demo.name() + " --buggy was caught by the " + demo.caughtBy() + ".");
                return;
            }
        }
        exit(NOT_AS_EXPECTED, "the bug did not show in " + MAX_ATTEMPTS + " attempts");
    }

    private static boolean checkerCatches(Demo demo, long seed) {
        Optional<StressFailure> failure = demo.checkTwin(seed);
        failure.ifPresent(found -> System.out.println(found.getMessage()));
        return failure.isPresent();
    }

    /** The agent prints what it finds. */
    private static boolean agentCatches(Demo demo, long seed) {
        try {
            Snag.assertClean(() -> {
                Thread twin = new Thread(() -> demo.twin().run(seed), demo.name());
                twin.setDaemon(true);
                twin.setUncaughtExceptionHandler((thread, symptom) -> System.out.println("A symptom: " + symptom));
                twin.start();
                twin.join(HANG_MILLIS);
            });
            return false;
        } catch (AssertionError finding) {
            return true;
        }
    }

    private static void exit(int status, String message) {
        System.err.println("demo-apps/run: " + message);
        System.exit(status);
    }
}
