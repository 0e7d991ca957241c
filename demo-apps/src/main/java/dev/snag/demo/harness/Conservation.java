package dev.snag.demo.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks that a structure loses and duplicates nothing, over far more operations than a checker could order. */
public final class Conservation {
    /** Takes a step, and returns the number that it has come to own by it, if any. */
    public interface Claim {
        @Nullable
        Integer run(int thread, int round) throws InterruptedException;
    }

    private static final int TOTAL = Crowd.THREADS * Crowd.ROUNDS;

    private Conservation() {}

    /** Each thread inserts a number of its own and then removes one, again and again. All must come out once. */
    public static void ofElements(Consumer<Integer> insert, Remover remove) {
        ofClaims(TOTAL, (thread, round) -> {
            insert.accept(round * Crowd.THREADS + thread);
            return remove.run();
        });
        Demo.require(remove.run(), null, "what is left");
    }

    /** All threads compete to add each key, and then to remove it. Exactly one must succeed each time. */
    public static void ofKeys(int keys, Predicate<Integer> add, Predicate<Integer> remove) {
        for (Predicate<Integer> attempt : List.of(add, remove)) {
            ofClaims(keys, (thread, round) -> {
                // The threads work on neighbouring keys, each in its own order.
                int key = round ^ thread;
                return key < keys && attempt.test(key) ? key : null;
            });
        }
    }

    /** Each number below {@code total} must be claimed once. */
    public static void ofClaims(int total, Claim claim) {
        List<List<Integer>> claimed = Stream.<List<Integer>>generate(ArrayList::new)
                .limit(Crowd.THREADS)
                .toList();
        Crowd.run(thread -> {
            for (int round = 0; round < Crowd.ROUNDS; round++) {
                Integer number = claim.run(thread, round);
                if (number != null) {
                    claimed.get(thread).add(number);
                }
            }
        });
        int[] counts = new int[total];
        claimed.forEach(numbers -> numbers.forEach(number -> counts[number]++));
        for (int number = 0; number < total; number++) {
            Demo.require(counts[number], 1, "the number of times that " + number + " came out");
        }
    }

    /** Each step must return the next number. */
    public static void ofTickets(IntSupplier next) {
        ofClaims(TOTAL, (thread, round) -> next.getAsInt());
    }

    /** Removes an element, or returns null if there is none. */
    public interface Remover {
        @Nullable
        Integer run();
    }
}
