package dev.snag.core.explore;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.hunt.Hunt;
import java.lang.StackWalker.StackFrame;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The test or main class that drives the product in an exploration.
 *
 * @param isOwnClass tells its classes from the product's and the libraries'
 * @param hunt null unless the exploration is a part of one
 */
public record Driver(
        String name, Predicate<String> isOwnClass, @Nullable Hunt hunt) {
    private static final StackWalker WALKER = StackWalker.getInstance();

    /** Whether the nearest code outside the JDK, on the present thread, is the product's or a library's. A pool's timer has none. */
    boolean isInProduct() {
        return WALKER.walk(frames -> frames.map(StackFrame::getClassName)
                .filter(type -> !type.matches("(java|jdk|sun|dev\\.snag\\.core)\\..*"))
                .findFirst()
                .map(type -> !isOwnClass.test(type)
                        && TestFrameworks.of(type) == null
                        && !type.startsWith("org.awaitility."))
                .orElse(true));
    }

    /** The innermost instruction of its own on the present thread's stack. */
    Optional<String> position() {
        return WALKER.walk(frames -> frames.filter(frame -> isOwnClass.test(frame.getClassName()))
                .findFirst()
                .map(frame -> frame.getClassName() + "." + frame.getMethodName() + "@" + frame.getByteCodeIndex()));
    }
}
