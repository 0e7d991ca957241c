package dev.snag.core;

import dev.snag.api.internal.protocol.AgentServices;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import dev.snag.api.internal.protocol.Tests;
import dev.snag.core.explore.Explorers;
import dev.snag.runtime.hooks.OperatorHooks;
import dev.snag.runtime.scope.Scopes;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Where the API's jar reaches the agent. A jar that could be misunderstood is turned away. */
final class ApiEntry {
    /** The API of 0.1.0, which asked at two other places. */
    private static final int FIRST_VERSION = 1;

    /** The API of 0.2.0. The protocol has only gained methods since. */
    private static final int OLDEST_SERVED = 2;

    private ApiEntry() {}

    /** {@code tests} gives the {@link Tests}. No type of the protocol is loaded until the API calls. */
    static void open(Supplier<Object> tests) {
        OperatorHooks.api = version -> servicesFor(version, tests);
        Scopes.desk = () -> servicesFor(FIRST_VERSION, tests);
        OperatorHooks.explorer = settings -> servicesFor(FIRST_VERSION, tests);
    }

    static Object servicesFor(int version, Supplier<Object> tests) {
        if (version < OLDEST_SERVED || version > AgentServices.VERSION) {
            throw new AssertionError("snag: the agent is " + (version < AgentServices.VERSION ? "newer" : "older")
                    + " than snag-api, snag-testing and snag-check. Use one version of all.");
        }
        return new Services(tests);
    }

    private record Services(Supplier<Object> source) implements AgentServices {
        @Override
        public Tests tests() {
            return (Tests) source.get();
        }

        @Override
        public @Nullable Explorations explore(ExplorationSettings settings) {
            Explorers explorers = Explorers.ofThisJvm();
            return explorers == null ? null : explorers.serve(settings);
        }
    }
}
