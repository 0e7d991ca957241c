package dev.snag.runtime.race;

import dev.snag.runtime.clock.ThreadClock;
import dev.snag.runtime.thread.Threads;
import java.util.BitSet;

/** What the runtime has recorded of an array, as a thread that has seen nothing finds it. It can be asked only once. */
public record RecordedElements(BitSet written, BitSet accessed) {
    public static RecordedElements of(int[] array) {
        ThreadClock stranger = new ThreadClock(Threads.SLOTS, "stranger", false);
        stranger.begin(null);
        RecordedElements recorded = new RecordedElements(new BitSet(), new BitSet());
        ArrayShadow shadow = ArrayChecks.attach(array);
        for (int i = 0; i < array.length; i++) {
            recorded.written.set(i, shadow.access(i, i, 1, false, stranger.epoch, stranger) != null);
            recorded.accessed.set(i, shadow.access(i, i, 1, true, stranger.epoch, stranger) != null);
        }
        stranger.end();
        return recorded;
    }
}
