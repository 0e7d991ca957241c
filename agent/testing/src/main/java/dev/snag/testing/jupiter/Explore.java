package dev.snag.testing.jupiter;

import dev.snag.testing.internal.ExploreHooks;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;

/**
 * Runs the annotated test, or each test of the annotated class, under many schedules. Each schedule gets a new instance of
 * the class, with its set-up and tear-down. It needs the agent's option {@code explore=on}.
 *
 * <p>A test that starts no thread runs once. One that cannot be explored is aborted with the reason, and so does not pass.
 *
 * <p>A configuration parameter or system property such as {@code dev.snag.schedules} overrides the element of that name.
 */
@Documented
@Inherited
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.TYPE, ElementType.METHOD})
@ExtendWith(ExploreHooks.class)
public @interface Explore {
    /** The most schedules to run. */
    int schedules() default 1_000;

    /** No schedule is begun after this time. */
    int seconds() default 10;

    /** Picks other random schedules. */
    long seed() default 0;

    /** Whether to report a data race and search on for what it breaks. */
    boolean pastRaces() default false;

    /** Whether {@code wait}, {@code await} and {@code park} may return for no reason. */
    boolean spuriousWakeups() default true;

    /** Whether a time-out may fire while other threads can run. */
    boolean earlyTimeouts() default false;

    /** The token of the one schedule to run. */
    String replay() default "";
}
