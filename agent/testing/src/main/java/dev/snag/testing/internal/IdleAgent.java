package dev.snag.testing.internal;

import org.jspecify.annotations.Nullable;

/** The plug-ins name this agent only because the JVM puts an agent's jars on the class path. */
public final class IdleAgent {
    private IdleAgent() {}

    public static void premain(@Nullable String options) {}
}
