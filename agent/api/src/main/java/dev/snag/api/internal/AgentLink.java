package dev.snag.api.internal;

import dev.snag.api.Exploration;
import dev.snag.api.internal.protocol.AgentServices;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import dev.snag.api.internal.protocol.Tests;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Finds the agent through the bootstrap loader, so that the API works in any class loader, and as any copy of itself. */
public final class AgentLink {
    /** Set by {@link Exploration}, whose settings are not public. */
    public static volatile Function<Exploration, ExplorationSettings> settingsOf =
            exploration -> ExplorationSettings.random();

    private static volatile @Nullable Tests tests;

    private AgentLink() {}

    /** Fails with the line to add if the agent is not there, or not ready to explore. */
    public static Explorations explore(ExplorationSettings settings) {
        AgentServices agent = find();
        Explorations opened = agent == null ? null : agent.explore(settings);
        if (opened == null) {
            throw new AssertionError("snag: exploring needs the agent, with the option explore=on. Put this in the"
                    + " options of the JVM that runs the tests (for Maven, in Surefire's argLine):\n\n    -javaagent:"
                    + agentJar() + "=explore=on\n");
        }
        return opened;
    }

    /** Fails with the line to add if the agent is not there. */
    static Tests tests() {
        Tests known = tests;
        if (known == null) {
            AgentServices agent = find();
            if (agent == null) {
                throw new AssertionError(
                        "snag: the agent is not running, so this code cannot be checked. Add this to the"
                                + " options of the JVM that runs the tests (for Maven, to Surefire's argLine):\n\n    -javaagent:"
                                + agentJar() + "=onDeadlock=throw\n");
            }
            tests = known = agent.tests();
        }
        return known;
    }

    /** Returns null if no agent runs, and fails if it is of another version. */
    private static @Nullable AgentServices find() {
        try {
            Object entry = Class.forName("java.snag.hooks.OperatorHooks", true, null)
                    .getField("api")
                    .get(null);
            return entry instanceof IntFunction<?> agent
                    ? ProtocolTranslator.servicesOf(agent.apply(AgentServices.VERSION))
                    : null;
        } catch (NoSuchFieldException firstRelease) {
            throw new AssertionError(
                    "snag: the agent is older than snag-api, snag-testing and snag-check. Use one version of all.",
                    firstRelease);
        } catch (ReflectiveOperationException noAgent) {
            return null;
        }
    }

    /** The hooks depend on the agent's jar, so it is usually on the class path. */
    private static String agentJar() {
        try {
            CodeSource source = Class.forName("dev.snag.launch.Premain", false, AgentLink.class.getClassLoader())
                    .getProtectionDomain()
                    .getCodeSource();
            return Path.of(source.getLocation().toURI()).toString();
        } catch (ClassNotFoundException | URISyntaxException | RuntimeException unknown) {
            return "/path/to/snag.jar";
        }
    }
}
