package dev.snag.testing.internal;

import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.ConfigurationParameters;

/** The configuration parameters of the launch that a test runs in, from whatever source. Jupiter can look one up, but not list them. */
record OuterParameters(ExtensionContext test) implements ConfigurationParameters {
    @Override
    public Optional<String> get(String key) {
        return test.getConfigurationParameter(key);
    }

    @Override
    public Optional<Boolean> getBoolean(String key) {
        return get(key).map(Boolean::parseBoolean);
    }

    @Override
    public Set<String> keySet() {
        return Set.of();
    }

    @Override
    @SuppressWarnings("deprecation") // JUnit 5 has no default for it.
    public int size() {
        return 0;
    }
}
