package dev.snag.core.explore;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Stack;
import dev.snag.core.finding.Traces;
import dev.snag.core.text.Words;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.explore.ScheduledThread;
import dev.snag.runtime.stack.Stacks;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Says where a thread stands. Lines that start with a tab are frames. */
final class ThreadText {
    private static final int MAX_FRAMES = 12;

    /** What runs the code under exploration. */
    private static final List<String> HARNESS = List.of("dev.snag.api.", "dev.snag.check.", "dev.snag.testing.");

    private ThreadText() {}

    static String nameOf(ScheduledThread scheduled) {
        return Words.quoted(scheduled.thread.record.name());
    }

    static List<String> standing(ScheduledThread scheduled, String how) {
        List<String> lines = new ArrayList<>(List.of("Thread " + nameOf(scheduled) + " " + how));
        lines.addAll(linesOf(fromCall(Stacks.of(scheduled.thread.thread.getStackTrace()))));
        return lines;
    }

    static List<String> linesOf(List<StackTraceElement> frames) {
        return frames.stream()
                .takeWhile(frame -> !frame.getClassName().startsWith("dev.snag.testing."))
                .filter(frame -> !isHarness(frame))
                .limit(MAX_FRAMES)
                .map(frame -> "\tat " + frame)
                .toList();
    }

    /** Where it was thrown, without the frames of the test framework. */
    static StackTraceElement[] ownFrames(Throwable thrown) {
        return Stream.of(thrown.getStackTrace())
                .dropWhile(ThreadText::isHarness)
                .takeWhile(frame -> !isHarness(frame))
                .toArray(StackTraceElement[]::new);
    }

    /** Down to the test's own method. */
    static Stack ownStack(Trace trace) {
        List<String> frames = trace.frames().stream()
                .takeWhile(frame -> !frame.getClassName().startsWith("dev.snag.testing."))
                .map(StackTraceElement::toString)
                .toList();
        return frames.size() == trace.frames().size() ? Stack.of(trace) : new Stack(frames, true);
    }

    /** From the JDK's method that the application called, if it called one. */
    static List<StackTraceElement> fromCall(Trace trace) {
        List<StackTraceElement> frames = trace.frames();
        int caller = 0;
        while (caller < frames.size() && isJdk(frames.get(caller))) {
            caller++;
        }
        return caller == frames.size()
                ? Traces.fromCall(trace).frames()
                : frames.subList(Math.max(0, caller - 1), frames.size());
    }

    static boolean isJdk(StackTraceElement frame) {
        return Frame.parse(frame.toString()).isJdk();
    }

    static boolean isHarness(StackTraceElement frame) {
        return TestFrameworks.of(frame.getClassName()) != null
                || HARNESS.stream().anyMatch(frame.getClassName()::startsWith);
    }
}
