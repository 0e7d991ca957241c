package dev.snag.core.suppress;

import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Traces;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.LockSite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/**
 * A deadlock as the inversion that another schedule would have reported, and the reverse. Which of the two a run shows is
 * luck, so a rule for the one holds for the other.
 */
final class Twins {
    private static final int MAX_READINGS = 4_096;

    private Twins() {}

    static List<Finding> of(Finding finding) {
        if (finding.kind() == Finding.Kind.LOCK_ORDER) {
            List<String> facts = new ArrayList<>(List.of("together"));
            finding.edges().stream()
                    .map(Finding.Edge::wants)
                    .forEach(wants -> facts.add(wants.use() + " " + Traces.callingMethod(wants.trace()) + " "
                            + wants.resource().replaceFirst("#[0-9]+$", "")));
            return List.of(recast(finding, Finding.Kind.DEADLOCK, facts));
        }
        if (finding.kind() != Finding.Kind.DEADLOCK || finding.edges().size() < 2) {
            return List.of();
        }
        return readingsOf(finding).stream()
                .map(sites -> recast(finding, Finding.Kind.LOCK_ORDER, List.copyOf(sites)))
                .toList();
    }

    /** An inversion's id comes from its lock sites, but a blocked thread's line is too rough to tell those of one method apart. */
    private static Set<Set<String>> readingsOf(Finding deadlock) {
        Set<Set<String>> readings = Set.of(Set.of());
        for (Finding.Edge edge : deadlock.edges()) {
            List<Finding.Claim> claims = new ArrayList<>(edge.holds());
            claims.add(edge.wants());
            for (Finding.Claim claim : claims) {
                Set<Set<String>> longer = new HashSet<>();
                for (String site : sitesOf(claim)) {
                    for (Set<String> reading : readings) {
                        if (longer.size() < MAX_READINGS) {
                            Set<String> more = new HashSet<>(reading);
                            more.add(site);
                            longer.add(more);
                        }
                    }
                }
                readings = longer;
            }
        }
        return readings;
    }

    private static Set<String> sitesOf(Finding.Claim claim) {
        Set<String> methods = new HashSet<>();
        for (String text : claim.trace().frames()) {
            Frame frame = Frame.parse(text);
            methods.add(frame.qualifiedMethod());
            if (!frame.isJdk()) {
                break;
            }
        }
        Set<String> sites = new TreeSet<>();
        for (int number = 0; number < Sites.count(); number++) {
            Site site = Sites.get(number);
            if (site instanceof LockSite lock && methods.contains(site.owner.name + "." + site.method)) {
                sites.add(site.owner.name + "." + site.method + "#" + lock.ordinal);
            }
        }
        return sites;
    }

    private static Finding recast(Finding finding, Finding.Kind kind, List<String> facts) {
        return Finding.cycle(
                Finding.idOf(kind, facts),
                kind,
                finding.subject(),
                finding.summary(),
                finding.advice(),
                finding.edges());
    }
}
