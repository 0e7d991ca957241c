package dev.snag.core.kinds;

import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.Severity;

/**
 * Waits that nobody will end, by all signs but short of proof.
 *
 * @param wholeTest whether the sign is that every thread of a test is asleep
 */
public record Stall(Unanswered waits, boolean wholeTest) implements Unanswered.Told {
    public static final FindingKind KIND =
            new FindingKind(
                    "stall",
                    "stall",
                    "A thread waits in the middle of work, and nobody who might end the wait can move.") {
                @Override
                public boolean isHang() {
                    return true;
                }

                @Override
                public boolean canEnd() {
                    return true;
                }
            };

    @Override
    public FindingKind kind() {
        return KIND;
    }

    @Override
    public Severity severity() {
        return Severity.NOTE;
    }

    @Override
    public String summary() {
        return (wholeTest ? "Every thread of the test is asleep. " : "") + waits.summary();
    }
}
