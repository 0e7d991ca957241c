package dev.snag.runtime.code;

import dev.snag.runtime.util.Hashes;

/**
 * Identifies a method's last eight callers in one {@code long}, with no shadow stack (after Bond and McKinley,
 * "Probabilistic Calling Context", OOPSLA 2007).
 *
 * <p>A method reads {@code thread.context << SHIFT} into a local on entry; that local is its <em>context</em>. Before
 * each call it stores {@code context ^ hashOf(the call's frame)}. Old calls fall off the top.
 *
 * <p>The stored value can be stale, for instance when the JDK calls back twice. But the hash can be worked out from a
 * real stack, so {@code Stacks} keeps only the frames that it vouches for.
 */
public final class CallContext {
    public static final int SHIFT = 7;
    public static final int DEPTH = 8;

    private CallContext() {}

    /** Fifteen bits, so that it fits the operand of {@code sipush}. */
    public static int hashOf(String className, String method, int line) {
        return (int) (Hashes.mix(Hashes.mix(className.hashCode(), method.hashCode()), Math.max(line, 0)) >>> 49);
    }
}
