package dev.snag.demo.philosophers;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;

/**
 * Dijkstra's philosophers each take the left fork, then the right. At first they are quick about it. Then they start to
 * linger with one fork in hand, and soon every one of them has one.
 */
public final class Dinner {
    private static final List<String> GUESTS = List.of("Aristotle", "Hypatia", "Kant", "Arendt", "Confucius");
    private static final Duration FIRST_COURSE = Duration.ofSeconds(15);

    private static final class Fork {}

    private static final Fork[] FORKS = {new Fork(), new Fork(), new Fork(), new Fork(), new Fork()};

    private final long start = System.nanoTime();

    private Dinner() {}

    public static void main(String[] arguments) {
        Dinner dinner = new Dinner();
        for (int seat = 0; seat < GUESTS.size(); seat++) {
            Fork left = FORKS[seat];
            Fork right = FORKS[(seat + 1) % FORKS.length];
            new Thread(() -> dinner.dine(left, right), GUESTS.get(seat)).start();
        }
    }

    private void dine(Fork left, Fork right) {
        while (true) {
            spend(100, 900);
            synchronized (left) {
                if (System.nanoTime() - start > FIRST_COURSE.toNanos()) {
                    spend(1_500, 2_500);
                }
                synchronized (right) {
                    spend(400, 1_200);
                }
            }
        }
    }

    private static void spend(int leastMillis, int mostMillis) {
        try {
            TimeUnit.MILLISECONDS.sleep(ThreadLocalRandom.current().nextInt(leastMillis, mostMillis));
        } catch (InterruptedException e) {
            throw new IllegalStateException("the dinner was interrupted", e);
        }
    }
}
