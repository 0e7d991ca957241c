package dev.snag.core.explore;

/**
 * Stops a thread in the middle of its work, fires an early time-out, and lets all others run for as long as they can. Each run does so
 * one step later than the last. A random strategy seldom makes such a schedule, in which a sleeper overtakes a stalled thread.
 */
final class Overtaking {
    private static final int MAX_POINTS = 200;

    private int point;
    private boolean wasReached = true;

    boolean hasNext() {
        return wasReached && point < MAX_POINTS;
    }

    Search.Attempt next() {
        wasReached = false;
        return Search.Attempt.of(new Run(point++));
    }

    private final class Run implements Strategy {
        private int chancesLeft;
        private int held = NOBODY;

        Run(int chances) {
            chancesLeft = chances;
        }

        @Override
        public int choose(Choice choice) {
            if (choice.running() != NOBODY && !choice.timeouts().isEmpty() && chancesLeft-- == 0) {
                wasReached = true;
                held = choice.running();
                return choice.timeouts().nextSetBit(0);
            }
            if (choice.spinning() != NOBODY) {
                held = NOBODY;
            }
            return choice.natural() != held
                    ? choice.natural()
                    : choice.ready().stream()
                            .filter(thread -> thread != held)
                            .findFirst()
                            .orElse(held);
        }
    }
}
