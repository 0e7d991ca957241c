package dev.snag.core.deadlock;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.Trace;
import java.util.Optional;
import java.util.stream.Stream;

/** Whose code a stack is in. */
final class Frames {
    private Frames() {}

    static boolean isJdk(StackTraceElement frame) {
        String module = frame.getModuleName();
        return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
    }

    /** The innermost frame outside the JDK. */
    static Optional<StackTraceElement> site(Trace stack) {
        return stack.frames().stream().filter(frame -> !isJdk(frame)).findFirst();
    }

    /** The outermost. */
    static Optional<StackTraceElement> base(Trace stack) {
        return stack.frames().stream().filter(frame -> !isJdk(frame)).reduce((inner, outer) -> outer);
    }

    static boolean isTestFrameworks(StackTraceElement frame) {
        return TestFrameworks.of(frame.getClassName()) != null;
    }

    static boolean fetchesMessage(StackTraceElement frame) {
        return Stream.of("take", "poll", "receive").anyMatch(frame.getMethodName()::startsWith);
    }

    /** Such as {@code Report.java:36}. */
    static String place(StackTraceElement frame) {
        String file = frame.getFileName() != null ? frame.getFileName() : LockNames.simpleName(frame.getClassName());
        return frame.getLineNumber() > 0 ? file + ":" + frame.getLineNumber() : file;
    }
}
