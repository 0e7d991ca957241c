package dev.snag.core.explore;

import dev.snag.runtime.explore.Execution;
import dev.snag.runtime.explore.Trait;
import java.util.Set;
import java.util.stream.Collectors;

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

    RunConditions without(Trait unwanted) {
        Set<Trait> rest = traits.stream().filter(trait -> trait != unwanted).collect(Collectors.toUnmodifiableSet());
        return new RunConditions(earlyTimeouts, aimed, racy, probe, rest);
    }
}
