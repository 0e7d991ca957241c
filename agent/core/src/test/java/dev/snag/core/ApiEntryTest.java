package dev.snag.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.snag.api.internal.protocol.AgentServices;
import org.junit.jupiter.api.Test;

class ApiEntryTest {
    @Test
    void servesItsOwnVersion() {
        assertThat(ApiEntry.servicesFor(AgentServices.VERSION, Object::new)).isInstanceOf(AgentServices.class);
    }

    @Test
    void servesTheApiOfTheSecondRelease() {
        assertThat(ApiEntry.servicesFor(2, Object::new)).isInstanceOf(AgentServices.class);
    }

    @Test
    void saysWhichJarIsBehind() {
        assertThatThrownBy(() -> ApiEntry.servicesFor(1, Object::new))
                .hasMessageContainingAll("the agent is newer", "Use one version");
        assertThatThrownBy(() -> ApiEntry.servicesFor(AgentServices.VERSION + 1, Object::new))
                .hasMessageContainingAll("the agent is older", "Use one version");
    }
}
