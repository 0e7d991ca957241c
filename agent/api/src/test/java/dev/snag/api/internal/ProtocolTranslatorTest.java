package dev.snag.api.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.api.internal.protocol.AgentServices;
import dev.snag.api.internal.protocol.Charge;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Explorations;
import dev.snag.api.internal.protocol.Tests;
import java.lang.reflect.Proxy;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import org.junit.jupiter.api.Test;

class ProtocolTranslatorTest {
    private static final Charge RACE =
            new Charge("1f", "data-race", true, "Till.sales", List.of("a", "b"), "text", true);

    /** Stands for the agent, in a class loader with its own copy of the protocol. */
    public static final class FarAgent implements AgentServices {
        @Override
        public Tests tests() {
            Charge race = new Charge("1f", "data-race", true, "Till.sales", List.of("a", "b"), "text", true);
            return (Tests) Proxy.newProxyInstance(
                    getClass().getClassLoader(),
                    new Class<?>[] {Tests.class},
                    (proxy, method, arguments) -> List.of(race));
        }

        @Override
        public Explorations explore(ExplorationSettings settings) {
            throw new IllegalStateException(settings.toString());
        }
    }

    @Test
    void carriesRecordsListsAndExceptionsBetweenTwoCopies() throws Exception {
        URL[] path = {locationOf(AgentServices.class), locationOf(FarAgent.class)};
        try (URLClassLoader far = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
            Object agent =
                    far.loadClass(FarAgent.class.getName()).getConstructor().newInstance();
            assertThat(agent).isNotInstanceOf(AgentServices.class);

            AgentServices services = ProtocolTranslator.servicesOf(agent);

            assertThat(services.tests().close(7, true)).containsExactly(RACE);
            ExplorationSettings settings = ExplorationSettings.exhaustive(2).withSeed(5);
            assertThatThrownBy(() -> services.explore(settings))
                    .isInstanceOf(IllegalStateException.class)
                    .hasMessage(settings.toString());
        }
    }

    @Test
    void needsNoProxyWithinOneCopy() {
        AgentServices agent = new FarAgent();
        assertThat(ProtocolTranslator.servicesOf(agent)).isSameAs(agent);
    }

    private static URL locationOf(Class<?> type) {
        return type.getProtectionDomain().getCodeSource().getLocation();
    }
}
