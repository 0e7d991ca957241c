package dev.snag.core.finding;

/** For how long any code rested, in one run or in several together. */
public record Rested(long millis, long runMillis) {
    public static final Rested NEVER = new Rested(0, 0);

    public boolean happened() {
        return millis > 0;
    }

    public Rested plus(Rested other) {
        return new Rested(millis + other.millis, runMillis + other.runMillis);
    }

    public String describe() {
        long percent = Math.max(1, 100 * millis / Math.max(millis, runMillis));
        return "hot code rested for " + percent + "% of the run (with exact=on, none does)";
    }
}
