package dev.snag.api.internal.protocol;

import org.jspecify.annotations.Nullable;

/** What the agent offers to a caller of a {@link #VERSION} that it serves. */
public interface AgentServices {
    /** The compiler copies it into both jars, so each keeps the value that it was built with. */
    int VERSION = 3;

    Tests tests();

    /** Opens an exploration. Returns null unless the agent was started with {@code explore=on}. */
    @Nullable
    Explorations explore(ExplorationSettings settings);
}
