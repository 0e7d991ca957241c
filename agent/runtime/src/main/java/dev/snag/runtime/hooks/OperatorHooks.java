package dev.snag.runtime.hooks;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the ways of looking at a running JVM reach the agent. Each field is set once, at start-up. */
public final class OperatorHooks {
    /** Checks at once, and explains each present deadlock. A later attach finds it by reflection, so it keeps its name. */
    public static volatile @Nullable Supplier<List<String>> inspection;

    /** After {@link #inspection}: explains the stalls, and who else is waiting. It keeps its name for the same reason. */
    public static volatile @Nullable Supplier<List<String>> otherWaits;

    /** Takes the platform MBean server, once somebody else has had it made. */
    public static volatile @Nullable Consumer<Object> serverListener;

    /** Takes the version of the API's protocol, and gives the agent's services. The API finds it by reflection, so it keeps its name. */
    public static volatile @Nullable IntFunction<Object> api;

    /** Where the API of 0.1.0 asks to explore. It is told that the versions differ. */
    public static volatile @Nullable Function<Map<String, Object>, Object> explorer;

    public static volatile @Nullable Observer observer;

    /** What the core does on the application's threads, at the last moment that it can. */
    public interface Observer {
        /** On a thread that is about to interrupt one which has stood still. */
        void beforeInterrupt(Thread interrupted);

        /** While a flight recording, which a shutdown hook ends, still takes events. */
        void beforeShutdownHooks();
    }

    private OperatorHooks() {}

    /** Call under the lock of {@code ManagementFactory}. */
    public static void serverFound(Object server) {
        Consumer<Object> listener = serverListener;
        if (listener != null) {
            serverListener = null;
            listener.accept(server);
        }
    }
}
