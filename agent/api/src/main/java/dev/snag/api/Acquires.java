package dev.snag.api;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an instance method of a home-made lock that acquires the lock, which is {@code this}. The lock then appears in
 * deadlock, livelock and lock-order findings, and among the locks that each side of a race held.
 *
 * <p>A method that returns {@code boolean} is an attempt, and has acquired the lock if it returns true. Any other has
 * acquired it if it returns at all. The thread holds the lock until it calls a method that {@link Releases} it.
 *
 * <p>The annotation orders no memory. Snag follows the lock's own volatiles and atomics, and so still reports the races
 * that a faulty lock lets through. It is not inherited, and is not needed at run time.
 */
@Documented
@Retention(RetentionPolicy.CLASS)
@Target(ElementType.METHOD)
public @interface Acquires {
    /** Whether this is a read lock, which several threads may hold at once. */
    boolean shared() default false;

    /** Whether a thread that holds the lock gets it again. If not, asking again is reported as a deadlock. */
    boolean reentrant() default true;

    /** Whether the method gives up after a time, by throwing. Like an attempt, it is then part of no deadlock. */
    boolean timed() default false;
}
