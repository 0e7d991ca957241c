package dev.snag.runtime;

/** What is being detected. These are constants, which the JIT folds, so the agent {@linkplain Choice#settle settles} them before this class is used. */
public final class Mode {
    public static final boolean races = Choice.settled.races;
    public static final boolean deadlocks = Choice.settled.deadlocks;

    /** The scheduler's hooks are woven too. */
    public static final boolean explores = Choice.settled.explores;

    /** No code rests. */
    public static final boolean exact = Choice.settled.exact;

    /** The agent came after the JVM's start. */
    public static final boolean attached = Choice.settled.attached;

    /** Whether Snag may write into HotSpot's table of flags. */
    public static final boolean changesJvmFlags = Choice.settled.changesJvmFlags;

    private Mode() {}

    /** The values to be. Without an agent, as in a unit test, races and deadlocks are detected and the JVM is left alone. */
    public record Choice(
            boolean races,
            boolean deadlocks,
            boolean explores,
            boolean exact,
            boolean attached,
            boolean changesJvmFlags) {
        private static volatile Choice settled = new Choice(true, true, false, false, false, false);

        public void settle() {
            settled = this;
            if (Mode.races != races
                    || Mode.deadlocks != deadlocks
                    || Mode.explores != explores
                    || Mode.exact != exact
                    || Mode.attached != attached
                    || Mode.changesJvmFlags != changesJvmFlags) {
                throw new IllegalStateException("the mode was in use before it was settled");
            }
        }
    }
}
