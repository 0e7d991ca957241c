package dev.snag.core.deadlock;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Traces;
import dev.snag.runtime.code.Trace;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/** Whose code a stack is in. */
final class Frames {
    private static final Pattern WAITS = Pattern.compile(
            "get|getConnection|join|(await|sync|get)Uninterruptibly|await|sync|block(First|Last|ingGet|ingAwait)?");

    private Frames() {}

    static boolean isJdk(StackTraceElement frame) {
        String module = frame.getModuleName();
        return module != null && (module.startsWith("java.") || module.startsWith("jdk."));
    }

    /** The innermost frame outside the JDK. */
    static Optional<StackTraceElement> site(Trace stack) {
        return stack.frames().stream().filter(frame -> !isJdk(frame)).findFirst();
    }

    static boolean isTestFrameworks(StackTraceElement frame) {
        return TestFrameworks.of(frame.getClassName()) != null;
    }

    /** The method that wanted to wait, past those of a library that only carry the wait out, for telling findings apart. */
    static String waitingMethod(Finding.Claim wants) {
        List<Frame> frames = wants.trace().frames().stream()
                .map(Frame::parse)
                .filter(frame -> !frame.isJdk())
                .toList();
        int first = 0;
        for (int i = 0; wants.use() == Finding.Use.CONNECTION && i < frames.size(); i++) {
            first = frames.get(i).method().equals("getConnection") ? i : first;
        }
        return frames.stream()
                .skip(first)
                .filter(frame -> !WAITS.matcher(frame.method()).matches())
                .findFirst()
                .map(Frame::qualifiedMethod)
                .orElse(Traces.callingMethod(wants.trace()));
    }

    /** Such as {@code Report.java:36}. */
    static String place(StackTraceElement frame) {
        String file = frame.getFileName() != null ? frame.getFileName() : LockNames.simpleName(frame.getClassName());
        return frame.getLineNumber() > 0 ? file + ":" + frame.getLineNumber() : file;
    }
}
