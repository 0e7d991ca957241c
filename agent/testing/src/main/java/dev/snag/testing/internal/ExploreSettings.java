package dev.snag.testing.internal;

import dev.snag.api.internal.Watch;
import dev.snag.api.internal.protocol.ExplorationSettings;
import dev.snag.api.internal.protocol.Hunting;
import dev.snag.testing.jupiter.Explore;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Whether and how a test is explored: the configuration parameters win over its nearest {@link Explore}. */
final class ExploreSettings {
    static final String PREFIX = "dev.snag.";

    /** After so many, a hunt's time is better spent on the next test. */
    private static final int HUNTED_SCHEDULES = 5_000;

    @Explore
    private static final class Defaults {}

    private final Function<String, Optional<String>> parameters;
    private final @Nullable Explore annotation;
    private final @Nullable Duration timeout;

    /** {@code timeout} is the test's own, if its framework applies that to all the runs together. */
    ExploreSettings(
            Function<String, Optional<String>> parameters, @Nullable Explore annotation, @Nullable Duration timeout) {
        this.parameters = parameters;
        this.annotation = annotation;
        this.timeout = timeout;
    }

    static ExploreSettings ofSystemProperties() {
        return new ExploreSettings(name -> Optional.ofNullable(System.getProperty(name)), null, null);
    }

    ExploreSettings within(@Nullable Duration ownTimeout) {
        return new ExploreSettings(parameters, annotation, ownTimeout);
    }

    boolean isWanted() {
        return flag("explore", false) || parameter("replay").isPresent() || annotation != null;
    }

    ExplorationSettings read(String test) {
        Explore given = annotation != null ? annotation : Defaults.class.getAnnotation(Explore.class);
        Hunting hunt = Watch.hunting();
        String token = parameter("replay").orElse(given.replay());
        Duration time = hunt != null
                ? Duration.ofMillis(hunt.millisFor(test))
                : withinTimeout(Duration.ofSeconds(count("seconds", given.seconds())));
        ExplorationSettings settings = (token.isBlank()
                        ? ExplorationSettings.random()
                        : ExplorationSettings.replay(token))
                .forTest()
                .withSchedules(count("schedules", hunt != null ? HUNTED_SCHEDULES : given.schedules()))
                .withTimeLimit(time)
                .withSeed(number("seed", given.seed()));
        settings = flag("pastRaces", given.pastRaces()) ? settings.withPastRaces() : settings;
        settings = flag("earlyTimeouts", given.earlyTimeouts()) ? settings.withEarlyTimeouts() : settings;
        return flag("spuriousWakeups", given.spuriousWakeups()) ? settings : settings.withoutSpuriousWakeups();
    }

    Optional<String> parameter(String name) {
        return parameters.apply(PREFIX + name).map(String::strip);
    }

    private Duration withinTimeout(Duration budget) {
        return timeout != null && timeout.dividedBy(2).compareTo(budget) < 0 ? timeout.dividedBy(2) : budget;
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

    private static IllegalArgumentException unusable(String name, String wanted, String value) {
        return new IllegalArgumentException("snag: " + name + " must be " + wanted + ", not '" + value + "'");
    }
}
