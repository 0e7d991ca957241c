package dev.snag.runtime.code;

/** One hooked instruction. Rewritten code names it by the number that {@link Sites} gave it. */
public class Site {
    public final WovenClass owner;
    public final String method;
    public final int line;

    /** Set by {@link Sites}. Within a method, the numbers follow the code. */
    public int number;

    /** How much the race detector has recorded here. Like the next four, it is written without synchronisation. */
    public int heat;

    /** The bits of a custody word that must match the thread's epoch for a read here to need nothing. */
    public int readMask = -1;

    public int writeMask = -1;

    /** How many objects it has put into lots, up to a cap. */
    public int lots;

    /** An object that was first touched here has been shared in hot code, so further ones are checked exactly. */
    public boolean exact;

    /** The place that shows this site alone, once one was needed; guarded by {@code Places}. */
    public int barePlace;

    public Site(WovenClass owner, String method, int line) {
        this.owner = owner;
        this.method = method;
        this.line = line;
    }

    public final StackTraceElement frame() {
        return new StackTraceElement(owner.name, method, owner.sourceFile, line);
    }
}
