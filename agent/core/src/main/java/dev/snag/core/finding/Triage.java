package dev.snag.core.finding;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What decides how much a finding matters, and which others it belongs with.
 *
 * @param blame null if the agent was not told which classes are the project's
 * @param follows the id of the race on the flag from which this one follows, if there is one
 * @param pairs for a race, each distinct pair of methods, starting with the first that was found
 */
public record Triage(@Nullable Blame blame, @Nullable String follows, List<Pair> pairs) {
    public static final int MAX_PAIRS = 16;

    /** Whose code a bug is in, in the order in which people care. */
    public enum Owner {
        PRODUCT,
        TEST,
        LIBRARY
    }

    /**
     * Who must fix it.
     *
     * @param frame where: for the misuse of a library, the call into it
     * @param misuse whether the project's threads share an object of a library that is not made for that
     */
    public record Blame(Owner owner, String frame, boolean misuse) {}

    /** One side of a {@link Pair}. */
    public record Touch(boolean write, String frame) {
        static Touch of(Access access) {
            List<String> frames = access.trace().frames();
            return new Touch(
                    access.write(),
                    frames.stream()
                            .filter(frame -> !Frame.parse(frame).isJdk())
                            .findFirst()
                            .orElse(""));
        }

        public String describe() {
            return (write ? "the write" : "the read") + " at " + (frame.isEmpty() ? "an unknown place" : frame);
        }
    }

    /** Two accesses that race. */
    public record Pair(Touch earlier, Touch later) {
        /** What tells pairs apart. */
        public Set<String> methods() {
            return Set.copyOf(List.of(
                    Frame.parse(earlier.frame).qualifiedMethod(),
                    Frame.parse(later.frame).qualifiedMethod()));
        }

        public String describe() {
            return earlier.describe() + " and " + later.describe();
        }
    }

    /** All that the finding itself shows. */
    public static Triage of(Finding finding) {
        List<Access> sides = finding.accesses();
        return new Triage(
                null,
                null,
                sides.size() == 2 ? List.of(new Pair(Touch.of(sides.get(0)), Touch.of(sides.get(1)))) : List.of());
    }

    public boolean isInLibrary() {
        return blame != null && blame.owner == Owner.LIBRARY;
    }

    /** With the other's pairs after its own, as far as they are new and there is room. */
    Triage withPairsOf(Triage other) {
        Map<Set<String>, Pair> distinct = new LinkedHashMap<>();
        Stream.concat(pairs.stream(), other.pairs.stream()).forEach(pair -> distinct.putIfAbsent(pair.methods(), pair));
        return new Triage(
                blame, follows, distinct.values().stream().limit(MAX_PAIRS).toList());
    }
}
