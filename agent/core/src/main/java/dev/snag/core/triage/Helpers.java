package dev.snag.core.triage;

import dev.snag.core.finding.Access;
import dev.snag.core.finding.Frame;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Finds the project's code behind an access that a library makes as its helper: to an array or a JDK object that the project has
 * handed to it. Much of what looks like the project's own code in Groovy or Kotlin runs in such helpers.
 *
 * <p>Stacks do not show arguments, so this reads the class files. At each frame between the access and the project's call, the
 * object must come from that method's parameters and from nowhere else. In doubt the access is the library's.
 */
final class Helpers {
    private final Function<Frame, Optional<Line>> reader;
    private final Map<Frame, Optional<Line>> lines = new HashMap<>();

    Helpers(Function<Frame, Optional<Line>> reader) {
        this.reader = reader;
    }

    /** The frame that has handed over the object, for an access whose innermost frame outside the JDK is a library's. */
    synchronized Optional<String> callerFor(Access access, boolean isArray, Predicate<String> isLibrary) {
        Line callee = null;
        Origin origin = Origin.NOWHERE;
        for (String text : access.trace().frames()) {
            Frame frame = Frame.parse(text);
            if (frame.isJdk()) {
                continue;
            }
            if (!isLibrary.test(text)) {
                // A private method that the project reaches is a lambda's, and its parameters may be what that has
                // captured.
                return callee == null || callee.isPrivate() ? Optional.empty() : Optional.of(text);
            }
            Line line = lines.computeIfAbsent(frame, reader).orElse(null);
            if (line == null && callee == null && frame.file() == null && access.call() != null) {
                // With neither a class file nor a source, it is a dynamic language's call site.
                line = Line.ofStub(frame, methodOf(access.call()));
            } else if (line == null) {
                break;
            }
            origin = (callee == null ? accessed(line, access, isArray) : passed(line, callee, origin))
                    .reduce(Origin.NOWHERE, Origin::or);
            if (!origin.isHandedIn()) {
                break;
            }
            callee = line;
        }
        return Optional.empty();
    }

    /** Everything on the line that may be the object. */
    private static Stream<Origin> accessed(Line line, Access access, boolean isArray) {
        Frame top = Frame.parse(access.trace().fromCaller().frames().get(0));
        if (top.isJdk()) {
            return line.callsOf(top.method()).stream().flatMap(call -> call.operands(isArray));
        }
        String called = access.call();
        if (called == null) {
            return (access.write() ? line.arraysWritten() : line.arraysRead()).stream();
        }
        List<Line.Call> calls = line.callsOf(methodOf(called));
        if (calls.isEmpty()) {
            // A helper of the JDK's has made the call, as Collections.addAll does.
            return line.calls().stream()
                    .filter(call -> call.owner().startsWith("java/"))
                    .flatMap(call -> call.operands(isArray));
        }
        return calls.stream()
                .flatMap(call -> call.receiver() == null ? call.operands(isArray) : Stream.of(call.receiver()));
    }

    private static String methodOf(String call) {
        return call.substring(call.lastIndexOf('.') + 1);
    }

    /** Everything on the line that may have become the object that the callee knows by {@code inCallee}. */
    private static Stream<Origin> passed(Line line, Line callee, Origin inCallee) {
        List<Line.Call> calls = line.callsOf(callee.method());
        if (calls.isEmpty() || calls.stream().anyMatch(Line.Call::isReflective)) {
            return line.calls().stream().filter(Line.Call::isReflective).flatMap(call -> call.arguments().stream());
        }
        return calls.stream()
                .flatMap(call -> inCallee.parameters().stream()
                        .filter(index -> index < call.arguments().size())
                        .map(call.arguments()::get));
    }
}
