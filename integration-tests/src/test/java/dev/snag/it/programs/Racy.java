package dev.snag.it.programs;

import java.util.concurrent.CountDownLatch;

/** Races on one field many times, then ends as its argument says. */
public final class Racy {
    static int hits;

    private Racy() {}

    public static void main(String[] args) throws InterruptedException {
        race("left", "right");
        System.out.println("done");
        switch (args.length == 0 ? "return" : args[0]) {
            case "return" -> {}
            case "throw" -> throw new IllegalStateException("main dies");
            case "hang" -> new CountDownLatch(1).await();
            default -> System.exit(Integer.parseInt(args[0]));
        }
    }

    static void race(String first, String second) throws InterruptedException {
        Threads.together(first, Racy::count, second, Racy::count);
    }

    private static void count() {
        for (int i = 0; i < 1_000; i++) {
            hits++;
        }
    }
}
