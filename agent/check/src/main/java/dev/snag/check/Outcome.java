package dev.snag.check;

import dev.snag.check.internal.Text;
import org.jspecify.annotations.Nullable;

/**
 * How an operation ended.
 *
 * <p>A checker compares values with {@code equals}, except that whole numbers of different types are equal, arrays and
 * collections are compared by their elements, and order does not count if one side is a set.
 */
public sealed interface Outcome {
    /** It returned this value, which is null for a {@code void} method. */
    record Returned(@Nullable Object value) implements Outcome {
        @Override
        public String toString() {
            return Text.ofValue(value);
        }
    }

    /** It threw an exception of exactly the class with this binary name. */
    record Threw(String exception) implements Outcome {
        @Override
        public String toString() {
            return "throws " + Text.printable(exception.substring(exception.lastIndexOf('.') + 1));
        }
    }

    /** Nobody saw the result, so any will do. */
    record Unknown() implements Outcome {
        @Override
        public String toString() {
            return "?";
        }
    }

    /** A normal return. */
    static Outcome returned(@Nullable Object value) {
        return new Returned(value);
    }

    /** An exception of this class. */
    static Outcome threw(Class<? extends Throwable> exception) {
        return new Threw(exception.getName());
    }

    /** A result that nobody saw. */
    static Outcome unknown() {
        return new Unknown();
    }
}
