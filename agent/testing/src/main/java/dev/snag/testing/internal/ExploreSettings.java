package dev.snag.testing.internal;

import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.testing.jupiter.Explore;
import java.lang.annotation.Annotation;
import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.commons.support.AnnotationSupport;

/** Whether and how a test is explored: the configuration parameters win over its nearest {@link Explore}. */
final class ExploreSettings {
    static final String PREFIX = "dev.snag.";

    @Explore
    private static final class Defaults {}

    private final ExtensionContext context;

    ExploreSettings(ExtensionContext context) {
        this.context = context;
    }

    boolean isWanted() {
        return flag("explore", false)
                || parameter("replay").isPresent()
                || nearest(Explore.class).isPresent();
    }

    ExplorationSettings read() {
        Explore given = nearest(Explore.class).orElse(Defaults.class.getAnnotation(Explore.class));
        String token = parameter("replay").orElse(given.replay());
        ExplorationSettings settings = (token.isBlank()
                        ? ExplorationSettings.random()
                        : ExplorationSettings.replay(token))
                .forTest()
                .withSchedules(count("schedules", given.schedules()))
                .withTimeLimit(withinTimeout(Duration.ofSeconds(count("seconds", given.seconds()))))
                .withSeed(number("seed", given.seed()));
        settings = flag("pastRaces", given.pastRaces()) ? settings.withPastRaces() : settings;
        settings = flag("earlyTimeouts", given.earlyTimeouts()) ? settings.withEarlyTimeouts() : settings;
        return flag("spuriousWakeups", given.spuriousWakeups()) ? settings : settings.withoutSpuriousWakeups();
    }

    Optional<String> parameter(String name) {
        return context.getConfigurationParameter(PREFIX + name).map(String::strip);
    }

    /** A test's own time-out was meant for one run, but Jupiter applies it to all of them. */
    private Duration withinTimeout(Duration budget) {
        return nearest(Timeout.class)
                .map(timeout -> Duration.ofNanos(timeout.unit().toNanos(timeout.value()) / 2))
                .filter(half -> half.compareTo(budget) < 0)
                .orElse(budget);
    }

    private <A extends Annotation> Optional<A> nearest(Class<A> type) {
        Optional<A> found = Optional.empty();
        for (ExtensionContext each = context;
                each != null && found.isEmpty();
                each = each.getParent().orElse(null)) {
            found = each.getElement().flatMap(element -> AnnotationSupport.findAnnotation(element, type));
        }
        return found;
    }

    /** A parameter with no value is true. */
    private boolean flag(String name, boolean otherwise) {
        String value = parameter(name).orElse(String.valueOf(otherwise));
        if (!value.matches("(?i)true|false|")) {
            throw unusable(name, "true or false", value);
        }
        return !value.equalsIgnoreCase("false");
    }

    private int count(String name, int otherwise) {
        long count = number(name, otherwise);
        if (count < 1 || count > Integer.MAX_VALUE) {
            throw unusable(name, "from 1 to " + Integer.MAX_VALUE, String.valueOf(count));
        }
        return (int) count;
    }

    private long number(String name, long otherwise) {
        String value = parameter(name).orElse(String.valueOf(otherwise));
        try {
            return Long.parseLong(value);
        } catch (NumberFormatException noNumber) {
            throw unusable(name, "a whole number", value);
        }
    }

    private static ExtensionConfigurationException unusable(String name, String wanted, String value) {
        return new ExtensionConfigurationException("snag: " + name + " must be " + wanted + ", not '" + value + "'");
    }
}
