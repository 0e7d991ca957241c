package dev.snag.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an instance method of a home-made lock that gives up one hold taken by a method that {@link Acquires} it.
 *
 * <p>Once a thread without a hold has called it, nobody can be said to hold that lock, and findings leave it out.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Releases {
    /** Whether it gives up a read lock. */
    boolean shared() default false;
}
