package dev.snag.core.finding;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A finding as a report lists it.
 *
 * @param tests the tests that it was blamed on
 * @param suppression why it was set aside, if it was
 * @param sightings those of all its occurrences, set aside or not
 */
public record Entry(
        Finding finding,
        List<String> tests,
        @Nullable Suppression suppression,
        Triage triage,
        List<Sighting> sightings) {
    public static final int MAX_TESTS = 100;

    public Entry(Finding finding, List<String> tests, @Nullable Suppression suppression, Triage triage) {
        this(finding, tests, suppression, triage, Sighting.of(finding, triage.pairs(), tests));
    }

    public Entry(Finding finding, List<String> tests, @Nullable Suppression suppression) {
        this(finding, tests, suppression, Triage.of(finding));
    }

    /** Why a finding was set aside. */
    public record Suppression(By by, String rule, String reason) {
        public String describe() {
            String what = by == By.BUILT_IN ? "built-in rule " + rule : rule;
            return reason.isEmpty() ? what : what + ": " + reason;
        }
    }

    /** What can set a finding aside. */
    public enum By {
        FILE,
        BUILT_IN,
        ANNOTATION,
        ASSERTION,

        /** Only in the {@code report} command, for a finding inside a library. */
        LIBRARY
    }

    public Entry with(@Nullable Suppression newSuppression) {
        return new Entry(finding, tests, newSuppression, triage, sightings);
    }

    public Entry withSightings(List<Sighting> newSightings) {
        return new Entry(finding, tests, suppression, triage, newSightings);
    }

    public boolean isError() {
        return suppression == null && finding.isError();
    }

    /** Whether it may set an exit status, halt the JVM or fail a test. */
    public boolean isFirmError() {
        return isError() && !finding.isProvisional();
    }

    /**
     * Whether it says more than another entry with the same id. One that counts outranks one that was set aside, and
     * then an error outranks a note, and the project's a library's.
     */
    public boolean outranks(Entry other) {
        return rank() > other.rank();
    }

    /** The one that outranks the other, or else this, with the tests and pairs of both if both count or neither does. */
    public Entry merge(Entry later) {
        boolean firmsUp = finding.isProvisional() && !later.finding.isProvisional() && !outranks(later);
        Entry kept = later.outranks(this) || firmsUp ? later : this;
        List<Sighting> seen = Sighting.union(sightings, later.sightings);
        if ((suppression == null) != (later.suppression == null)) {
            return kept.withSightings(seen);
        }
        List<String> all = Stream.concat(tests.stream(), later.tests.stream())
                .distinct()
                .limit(MAX_TESTS)
                .toList();
        return new Entry(
                kept.finding,
                all,
                kept.suppression,
                kept.triage.withPairsOf(triage).withPairsOf(later.triage),
                seen);
    }

    private int rank() {
        return (suppression == null ? 4 : 0) + (finding.isError() ? 2 : 0) + (triage.isInLibrary() ? 0 : 1);
    }
}
