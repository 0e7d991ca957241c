package dev.snag.core.suppress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.snag.core.base.StartupException;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

    /** By the first rule that matches, if any. A rule with an id comes before those with globs. */
    public Entry.@Nullable Suppression match(Finding finding) {
        for (List<Rule> candidates : List.of(byId.getOrDefault(Finding.baseOf(finding.id()), List.of()), byGlob)) {
            for (Rule rule : candidates) {
                if (rule.matches(finding)) {
                    used.add(rule);
                    return new Entry.Suppression(by, rule.text(), rule.reason());
                }
            }
        }
        return null;
    }

    public List<UnusedRule> unused() {
        return rules.stream()
                .filter(rule -> !used.contains(rule))
                .map(rule -> new UnusedRule(rule.text(), rule.where()))
                .toList();
    }
}
