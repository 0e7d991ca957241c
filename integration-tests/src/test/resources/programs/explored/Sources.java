package explored;

import static explored.Expectations.fails;
import static explored.Expectations.passes;
import static explored.Steps.require;
import static explored.Steps.start;

import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;

/** What must repeat from one schedule to the next, and what must not outlive one. */
final class Sources {
    static void explore() {
        Set<String> seen = new HashSet<>();
        passes("the same chance every time", () -> {
            seen.add(new Random().nextInt() + " " + ThreadLocalRandom.current().nextInt() + " " + Math.random() + " "
                    + new Object().hashCode() + " " + new Shared().hashCode() + " " + new Thread().getName() + " "
                    + Executors.defaultThreadFactory().newThread(() -> {}).getName());
            require(seen.size() == 1);
        });
        fails("exit", "exit", () -> System.exit(3));
        passes("clean exit beside a thread that runs on", () -> {
            start(() -> new Shared().waitForEver());
            System.exit(0);
        });
        passes("daemon that catches everything", () -> {
            Thread daemon = new Thread(() -> {
                for (int i = 0; i < 20; i++) {
                    try {
                        new Semaphore(0).acquire();
                    } catch (Throwable ignored) {
                        // It tries again.
                    }
                }
            });
            daemon.setDaemon(true);
            daemon.start();
        });
    }
}
