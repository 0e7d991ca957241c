package dev.snag.core.deadlock;

import dev.snag.core.options.Options;
import dev.snag.core.triage.ClassPath;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.thread.ThreadState;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the watchdog knows of the program as a whole.
 *
 * @param main null if it is not known, as after an attach
 * @param ownCode the classes that are no library's
 */
public record Program(@Nullable ThreadState main, ClassPath ownCode) {
    static final Program UNKNOWN = new Program(null, new ClassPath(List.of()));

    /** Unless the options say otherwise, its own code is the class path's first entry and its folders. */
    public static Program of(ThreadState starting, Options options) {
        List<Path> own = new ArrayList<>(options.productClasses());
        own.addAll(options.testClasses());
        if (own.isEmpty()) {
            for (String entry : System.getProperty("java.class.path", "").split(File.pathSeparator, -1)) {
                if (own.isEmpty() || !entry.endsWith(".jar")) {
                    own.add(Path.of(entry.isEmpty() ? "." : entry));
                }
            }
        }
        return new Program(Mode.attached ? null : starting, new ClassPath(own));
    }

    boolean hasReturnedFromMain() {
        return main != null && main.hasEnded();
    }

    /** The innermost frame of its own code. */
    Optional<StackTraceElement> siteIn(Trace stack) {
        return stack.frames().stream()
                .filter(frame -> !Frames.isJdk(frame) && ownCode.holds(frame.getClassName()))
                .findFirst();
    }
}
