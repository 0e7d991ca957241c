package dev.snag.runtime.thread;

import dev.snag.runtime.lock.Nesting;
import dev.snag.runtime.race.Race;
import dev.snag.runtime.util.LongSet;

/** What the ordinary hooks ask of a thread that runs under the scheduler. Its findings belong to its schedule. */
public interface Controlled {
    LongSet knownRaces();

    void found(Race race);

    void found(Nesting nesting);

    /** The state that it would have on its own: the JVM shows every paused thread as waiting. */
    Thread.State state();
}
