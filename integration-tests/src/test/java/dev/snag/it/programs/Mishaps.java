package dev.snag.it.programs;

import java.io.IOException;

/** Has the race of {@link Racy}, in the circumstances that its argument names. */
public final class Mishaps {
    private static final int[] CELLS = new int[1_000];

    private Mishaps() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        switch (args[0]) {
            case "closed-stderr" -> {
                System.err.close();
                Racy.race("left", "right");
            }
            case "interrupts" -> interruptEverything();
            case "exits" -> exitFromManyThreads();
            case "flood" -> Threads.together("left", Mishaps::flood, "right", Mishaps::flood);
            default -> {
                Racy.race("left", "right");
                System.in.readAllBytes();
            }
        }
        System.out.println("done");
    }

    /** It loads its classes, races and ends while interrupted, and waits for its input to end in between. */
    private static void interruptEverything() throws IOException, InterruptedException {
        Thread.getAllStackTraces().keySet().forEach(Thread::interrupt);
        Thread other = Threads.start("other", () -> {
            Thread.currentThread().interrupt();
            Racy.hits++;
        });
        Racy.hits++;
        System.in.readAllBytes();
        System.out.println("interrupted " + Thread.interrupted());
        other.join();
        Thread.currentThread().interrupt();
    }

    /** The first to call {@code exit} stalls inside it, so that a later one with status 0 ends the JVM. */
    private static void exitFromManyThreads() throws InterruptedException {
        Runtime.getRuntime().addShutdownHook(new Thread(Mishaps::raceDuringShutdown));
        synchronized (shutdownLock()) {
            for (int i = 0; i < 4; i++) {
                Thread loser = Threads.start("loser", () -> System.exit(5));
                while (loser.getState() != Thread.State.BLOCKED) {
                    Thread.sleep(10);
                }
            }
            System.exit(0);
        }
    }

    private static void raceDuringShutdown() {
        try {
            Racy.race("left", "right");
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    private static Object shutdownLock() {
        try {
            return Class.forName("java.lang.Shutdown");
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    /** A million racy accesses in each thread, none of which an earlier one makes needless. */
    @SuppressWarnings("StaticGuardedByInstance") // That is the bug.
    private static void flood() {
        Object own = new Object();
        for (int i = 0; i < 250_000; i++) {
            synchronized (own) {
                Racy.hits++;
                CELLS[i % CELLS.length]++;
            }
        }
    }
}
