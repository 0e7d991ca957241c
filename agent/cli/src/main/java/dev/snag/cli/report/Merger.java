package dev.snag.cli.report;

import dev.snag.core.finding.Coverage;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.FailedSchedule;
import dev.snag.core.finding.Rested;
import dev.snag.core.kinds.Kinds;
import dev.snag.core.report.TestsRun;
import dev.snag.core.suppress.Rule;
import dev.snag.core.suppress.RuleSet;
import dev.snag.core.suppress.UnusedRule;
import dev.snag.core.triage.Kinship;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Gathers reports. It keeps one entry for each id, so its size does not grow with their number. */
final class Merger {
    private static final Comparator<Entry> ORDER = Comparator.comparing((Entry entry) -> entry.suppression() != null)
            .thenComparing(entry -> entry.finding().severity())
            .thenComparing(entry -> entry.finding().kind(), Kinds.ORDER)
            .thenComparing(entry -> entry.finding().subject())
            .thenComparing(entry -> entry.finding().id());

    private static final Entry.Suppression IN_LIBRARY = new Entry.Suppression(Entry.By.LIBRARY, "inside a library", "");

    final SharingMerger sharing = new SharingMerger();

    private final Map<String, Entry> entries = new HashMap<>();

    /** By the rule's text, since JVMs may reach one file by different paths. */
    private final Map<String, UnusedRule> unusedSomewhere = new LinkedHashMap<>();

    private final Set<FailedSchedule> failedSchedules = new LinkedHashSet<>();
    private final Set<String> usedRules = new HashSet<>();
    private final Set<Coverage.Skipped> skipped = new LinkedHashSet<>();
    private final Set<String> limitsHit = new LinkedHashSet<>();
    private long unjudged;
    private Rested rested = Rested.NEVER;
    private final Set<String> stuckRuns = new LinkedHashSet<>();
    private final Runs raceRuns = new Runs();
    private final Runs deadlockRuns = new Runs();
    private int reports;

    void add(Entry entry) {
        entries.merge(entry.finding().id(), entry, Entry::merge);
        Entry.Suppression suppression = entry.suppression();
        if (suppression != null && suppression.by() == Entry.By.FILE) {
            usedRules.add(Rule.withoutMethods(suppression.rule()));
        }
    }

    void add(FailedSchedule failed) {
        failedSchedules.add(failed);
    }

    void add(UnusedRule rule) {
        unusedSomewhere.putIfAbsent(rule.rule(), rule);
    }

    void add(Coverage.Skipped gap) {
        skipped.add(gap);
    }

    void add(TestsRun tests) {
        if (tests.races()) {
            raceRuns.add(tests);
        }
        if (tests.deadlocks()) {
            deadlockRuns.add(tests);
        }
    }

    void addUnjudged(long objects) {
        unjudged += objects;
    }

    void add(Rested more) {
        rested = rested.plus(more);
    }

    void addLimit(String limit) {
        limitsHit.add(limit);
    }

    void addStuckRun(String occasion, String summary) {
        stuckRuns.add("waiting " + occasion + ": " + summary);
    }

    void countReport() {
        reports++;
    }

    /** Applies further rules to what the JVMs did not set aside, and sets aside what lies in libraries unless that counts. */
    Merged finish(RuleSet rules, boolean countsLibraries) {
        List<Entry> all = new ArrayList<>(entries.size());
        for (Entry entry : entries.values()) {
            Entry.Suppression byRule = rules.match(entry.finding(), entry.sightings());
            if (byRule != null) {
                usedRules.add(Rule.withoutMethods(byRule.rule()));
            }
            all.add(entry.suppression() == null ? entry.with(byRule) : entry);
        }
        all = Kinship.withAcceptedKin(all);
        all.replaceAll(entry -> !countsLibraries
                        && entry.suppression() == null
                        && entry.triage().isInLibrary()
                ? entry.with(IN_LIBRARY)
                : entry);
        all.sort(ORDER);
        rules.unused().forEach(this::add);
        unusedSomewhere.keySet().removeIf(rule -> usedRules.contains(Rule.withoutMethods(rule)));
        return new Merged(
                reports,
                all,
                List.copyOf(failedSchedules),
                List.copyOf(unusedSomewhere.values()),
                List.copyOf(skipped),
                List.copyOf(limitsHit),
                unjudged,
                rested,
                sharing.finish(reports),
                List.copyOf(stuckRuns),
                raceRuns,
                deadlockRuns);
    }
}
