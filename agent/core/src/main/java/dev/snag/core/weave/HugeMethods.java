package dev.snag.core.weave;

import dev.snag.core.base.Log;
import dev.snag.runtime.HotSpotFlags;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * HotSpot leaves a method of more than 8,000 bytes to the interpreter. Hooks can triple a method, and those that they push
 * over the limit are the hottest of parsers and interpreters. So the first such method lifts the limit.
 */
final class HugeMethods {
    private static final int LIMIT = 8_000;

    private static volatile boolean met;

    private HugeMethods() {}

    /** Call once the class has been written, which gives its labels their offsets. */
    static void check(ClassNode written) {
        for (MethodNode method : written.methods) {
            if (!met
                    && !method.name.equals("<clinit>")
                    && method.instructions.getLast() instanceof LabelNode end
                    && end.getLabel().getOffset() > LIMIT) {
                met = true;
                if (!liftLimit()) {
                    Log.LOGGER.warn(
                            "{}.{} is now too large for the JIT: add -XX:-DontCompileHugeMethods if it is slow",
                            written.name.replace('/', '.'),
                            method.name);
                }
            }
        }
    }

    private static boolean liftLimit() {
        try {
            return HotSpotFlags.clear("DontCompileHugeMethods");
        } catch (LinkageError unknownJvm) {
            return false;
        }
    }
}
