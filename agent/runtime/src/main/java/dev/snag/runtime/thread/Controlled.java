package dev.snag.runtime.thread;

import dev.snag.runtime.util.LongSet;

/** What the ordinary hooks ask of a thread that runs under the scheduler. Its findings belong to its schedule. */
public interface Controlled {
    LongSet knownRaces();

    void foundRace(Evidence race);

    void foundNesting(Evidence nesting);

    /** The state that it would have on its own: the JVM shows every paused thread as waiting. */
    Thread.State state();
}
