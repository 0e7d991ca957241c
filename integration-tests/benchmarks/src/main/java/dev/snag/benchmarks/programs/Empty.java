package dev.snag.benchmarks.programs;

/** Does nothing, so that its time is the JVM's and the agent's start-up. */
public final class Empty {
    private Empty() {}

    public static void main(String[] arguments) {}
}
