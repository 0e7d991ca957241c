package dev.snag.core.advice;

/**
 * Marks the static methods of an advice class, whose code {@link AdviceInliner} copies into a JDK method, and says what
 * their parameters get. The vocabulary is that of Byte Buddy's advice, whose several hundred classes would double the
 * agent's start-up time.
 */
final class Advice {
    private Advice() {}

    /** Runs first. Not for constructors. */
    @interface OnMethodEnter {}

    /** Runs last. One that does not run on a throw may return a value, which replaces the result. */
    @interface OnMethodExit {
        /** Whether it also runs when the method throws. Not for constructors. */
        boolean onThrow() default false;
    }

    /** Null in a static method. */
    @interface This {}

    /** The first argument, as it was on entry. */
    @interface FirstArgument {
        /** Whether a method with no first argument of that kind gives zero or null. Otherwise that is an error. */
        boolean optional() default false;
    }

    /** The last argument. Only on entry. */
    @interface LastArgument {}

    /** A field of the object, its own or inherited. */
    @interface FieldValue {
        String value();
    }

    /** What the advice on entry returned. */
    @interface Enter {}

    /** Zero or null if the method throws. */
    @interface Return {}

    /** Null if the method returns. */
    @interface Thrown {}
}
