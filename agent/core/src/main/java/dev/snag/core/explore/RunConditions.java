package dev.snag.core.explore;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Trait;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * All that a run depends on, besides the program and the order of its steps.
 *
 * @param aimed time-outs may fire early, and nothing but a deadlock counts
 * @param racy see {@link Execution.Rules}
 */
record RunConditions(boolean earlyTimeouts, boolean aimed, Set<Integer> racy, ProgressProbe probe, Set<Trait> traits) {
    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    RunConditions with(Trait wanted) {
        Set<Trait> more = Stream.concat(traits.stream(), Stream.of(wanted)).collect(Collectors.toUnmodifiableSet());
        return new RunConditions(earlyTimeouts, aimed, racy, probe, more);
    }

    RunConditions withEarlyTimeouts() {
        return new RunConditions(true, aimed, racy, probe, traits);
    }

    RunConditions without(Trait unwanted) {
        Set<Trait> rest = traits.stream().filter(trait -> trait != unwanted).collect(Collectors.toUnmodifiableSet());
        return new RunConditions(earlyTimeouts, aimed, racy, probe, rest);
    }
}
