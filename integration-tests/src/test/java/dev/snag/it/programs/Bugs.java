package dev.snag.it.programs;

import java.io.IOException;

/** Commits the bugs that its arguments name, in order. At {@code pause} it waits for its input to end. */
public final class Bugs {
    private Bugs() {}

    public static void main(String[] steps) throws IOException, InterruptedException {
        Cycles latest = new Cycles();
        int deadlocks = 0;
        for (String step : steps) {
            switch (step) {
                case "race" -> Racy.race("race-left", "race-right");
                case "inversion" -> new Cycles().invert("inversion");
                case "deadlock" -> {
                    latest = new Cycles();
                    deadlocks++;
                    latest.deadlock("deadlock" + deadlocks);
                }
                case "victim" -> latest.queueBehind("victim");
                case "livelock" -> Cycles.livelock("livelock");
                case "pause" -> System.in.readAllBytes();
                default -> throw new IllegalArgumentException(step);
            }
        }
    }
}
