package dev.snag.core.suppress;

import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.kinds.DataRace;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Asks the annotations, the user's file and the built-in list, in that order. Not thread-safe. */
public final class Suppressor {
    private final RuleSet file;
    private final RuleSet builtIn;
    private final boolean hasRulesForCycles;

    public Suppressor(List<Rule> rules, boolean withBuiltIn) {
        file = new RuleSet(rules);
        hasRulesForCycles = rules.stream().anyMatch(rule -> !rule.text().contains(DataRace.KIND.key));
        builtIn = withBuiltIn ? RuleSet.builtIn() : new RuleSet(List.of());
    }

    public Entry.@Nullable Suppression match(Finding finding) {
        Entry.Suppression suppression = IntendedRaces.match(finding);
        if (suppression == null) {
            suppression = file.match(finding);
        }
        if (suppression == null && hasRulesForCycles) {
            suppression = Twins.of(finding).stream()
                    .map(file::match)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElse(null);
        }
        return suppression != null ? suppression : builtIn.match(finding);
    }

    public List<UnusedRule> unused() {
        return file.unused();
    }
}
