package dev.snag.core.suppress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Sighting;
import dev.snag.core.finding.Triage;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The rules of one file, and which of them have matched. Not thread-safe. */
public final class RuleSet {
    private final Entry.By by;
    private final List<Rule> rules;

    /** A baseline has thousands of these. */
    private final Map<String, List<Rule>> byId = new HashMap<>();

    private final List<Rule> byGlob = new ArrayList<>();
    private final Set<Rule> used = new HashSet<>();

    public RuleSet(List<Rule> rules) {
        this(rules, Entry.By.FILE);
    }

    private RuleSet(List<Rule> rules, Entry.By by) {
        this.by = by;
        this.rules = rules;
        for (Rule rule : rules) {
            String id = rule.id();
            (id == null ? byGlob : byId.computeIfAbsent(Finding.baseOf(id), key -> new ArrayList<>(1))).add(rule);
        }
    }

    static RuleSet builtIn() {
        try (InputStream in = requireNonNull(RuleSet.class.getResourceAsStream("built-in.txt"))) {
            return new RuleSet(RuleParser.parse(new String(in.readAllBytes(), UTF_8), "built-in"), Entry.By.BUILT_IN);
        } catch (IOException | StartupException damaged) {
            throw new IllegalStateException("the built-in suppressions cannot be read", damaged);
        }
    }

    /** For one occurrence of a finding. */
    public Entry.@Nullable Suppression match(Finding finding) {
        return match(finding, Sighting.of(finding, Triage.of(finding).pairs(), List.of()));
    }

    /** By the first rule that matches, if any. A rule with an id comes before those with globs. */
    public Entry.@Nullable Suppression match(Finding finding, List<Sighting> sightings) {
        List<Rule> naming = finding.aliases().stream()
                .flatMap(id -> byId.getOrDefault(id, List.of()).stream())
                .filter(rule -> rule.matches(finding))
                .toList();
        Rule rule = naming.stream()
                .filter(each -> each.methods().isEmpty())
                .findFirst()
                .or(() -> byMethods(naming, sightings))
                .or(() -> byGlob.stream().filter(each -> each.matches(finding)).findFirst())
                .orElse(null);
        if (rule == null) {
            return null;
        }
        used.addAll(rule.methods().isEmpty() ? List.of(rule) : naming);
        return new Entry.Suppression(by, rule.text(), rule.reason());
    }

    /**
     * Which two of a field's racy methods meet in a run is luck. So the lines for one id are one rule, which accepts any race
     * among the methods that they name.
     */
    private static Optional<Rule> byMethods(List<Rule> lines, List<Sighting> sightings) {
        Set<String> racing = sightings.stream()
                .flatMap(sighting -> sighting.methods().stream())
                .map(RuleWords::of)
                .collect(Collectors.toSet());
        Set<String> named =
                lines.stream().flatMap(line -> line.methods().stream()).collect(Collectors.toSet());
        return lines.stream()
                .filter(line -> named.containsAll(racing) && !Collections.disjoint(line.methods(), racing))
                .findFirst();
    }

    public List<UnusedRule> unused() {
        return rules.stream()
                .filter(rule -> !used.contains(rule))
                .map(rule -> new UnusedRule(rule.text(), rule.where()))
                .toList();
    }
}
