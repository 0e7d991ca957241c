package dev.snag.runtime.code;

import java.lang.invoke.MethodHandle;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/** One hooked instruction. Rewritten code names it by the number that {@link Sites} gave it. */
public class Site {
    public final WovenClass owner;
    public final String method;
    public final int line;

    /** It lies in a constructor or a static initialiser. */
    public final boolean initializes;

    /** Set by {@link Sites}. Within a method, the numbers follow the code. */
    public int number;

    /** The token of the rest that it is in. It changes only when the JIT is made to drop what it has folded in. */
    @Stable
    public @Nullable MethodHandle restToken;

    /** How often the gate has sampled it, up to a cap, and since which fresh start. */
    public int samples;

    public int sampledSince;

    /** The place that shows this site alone, once one was needed; guarded by {@code Places}. */
    public int barePlace;

    public Site(WovenClass owner, String method, int line) {
        this.owner = owner;
        this.method = method;
        this.line = line;
        this.initializes = method.startsWith("<");
    }

    /** Whether its field is filled lazily in shared objects. That races once for each object, so a short wake would miss it. */
    public boolean awaitsRareWrite() {
        return false;
    }

    public final StackTraceElement frame() {
        return new StackTraceElement(owner.name, method, owner.sourceFile, line);
    }
}
