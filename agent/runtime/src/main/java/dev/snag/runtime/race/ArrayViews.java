package dev.snag.runtime.race;

import dev.snag.runtime.thread.ThreadState;

/** Checks calls on the list that {@code Arrays.asList} makes, as accesses to the array behind it. */
final class ArrayViews {
    private ArrayViews() {}

    /** {@code index} is negative unless the call means one known element. */
    static void access(
            Object[] array, Effect effect, int index, boolean partial, ThreadState thread, long context, int site) {
        if (index >= 0) {
            if (index < array.length && effect != Effect.WRITE) {
                ArrayChecks.range(array, index, index, effect.writes(), thread, context, site);
            }
        } else if (!partial && (effect == Effect.READ || effect == Effect.REPLACE_ALL)) {
            ArrayChecks.range(array, 0, array.length - 1, effect.writes(), thread, context, site);
        }
    }
}
