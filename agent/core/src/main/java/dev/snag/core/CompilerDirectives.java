package dev.snag.core;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.snag.core.base.DiagnosticCommands;
import dev.snag.core.base.Log;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/**
 * Tells HotSpot's compilers how to treat Snag's own code (JEP 165).
 *
 * <p>A small machine has one thread for C2, and without these the hooks wait for it for many seconds. All that time
 * they run as profiled code, in which all threads count into the same cache lines.
 */
final class CompilerDirectives {
    /** Weaving, linking and taking stacks are hot just when the application warms up, and C2 would spend its first seconds on them. */
    private static final String SPARE_THE_WEAVER = """
            {match: ["dev/snag/asm/*.*", "dev/snag/core/weave/*.*", "dev/snag/core/base/*.*",
                     "java/snag/race/FieldSite$*.*", "java/snag/race/FieldLinker.*", "java/snag/stack/Stacks*.*"], c2: {Exclude: true}}
            """;

    /** A compilation that a thread waits for goes to the head of the queue. These are short, and run for every access. */
    private static final String HOOKS_FIRST = """
            {match: ["java/snag/thread/Threads.current", "java/snag/thread/Threads.enteringApplication",
                     "java/snag/hooks/FieldHooks.*", "java/snag/hooks/ArrayHooks.*", "java/snag/hooks/ObjectHooks.*",
                     "java/snag/race/FieldSite.follow*", "java/snag/race/ArrayChecks.element"],
             c2: {BackgroundCompilation: false}}
            """;

    /** Hooks are forced inline for C2's sake. C1 would copy their counters into every method that it profiles. */
    private static final String CALL_THE_HOOKS = """
            {match: "*.*", c1: {inline: ["-java/snag/hooks/*.*", "-java/snag/thread/Threads.*"]}}
            """;

    private CompilerDirectives() {}

    /** Nothing but speed depends on it, so a failure is only logged. */
    static void add(Instrumentation instrumentation, boolean checksAccesses) {
        String directives =
                checksAccesses ? String.join(",", SPARE_THE_WEAVER, HOOKS_FIRST, CALL_THE_HOOKS) : SPARE_THE_WEAVER;
        try {
            // HotSpot takes them only from a file. Files.createTempFile would start the security providers.
            Path file = Path.of(System.getProperty("java.io.tmpdir"), "snag-jit-" + System.nanoTime());
            Files.writeString(file, "[" + directives + "]", US_ASCII, StandardOpenOption.CREATE_NEW);
            try {
                String answer = DiagnosticCommands.run(instrumentation, "Compiler.directives_add \"" + file + "\"");
                Log.LOGGER.debug("the JIT's answer: {}", answer == null ? "none" : answer.strip());
            } finally {
                Files.delete(file);
            }
        } catch (IOException | InvalidPathException noFile) {
            Log.LOGGER.debug("the JIT got no directives: {}", noFile.toString());
        }
    }
}
