package dev.snag.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a field that is raced on by design. Its race fails nothing, and the report lists it as suppressed. This covers
 * the field itself, not the array or object that it refers to.
 *
 * <p>The annotation is not needed at run time, so {@code snag-api} can be a compile-only dependency.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.FIELD)
public @interface IntendedRace {
    /** Why the race is harmless. */
    String value();
}
