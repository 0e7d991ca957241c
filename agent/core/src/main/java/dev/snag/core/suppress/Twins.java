package dev.snag.core.suppress;

import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Severity;
import dev.snag.core.kinds.Acquisition;
import dev.snag.core.kinds.Deadlock;
import dev.snag.core.kinds.Inversion;
import dev.snag.core.kinds.Recorded;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.lock.LockSite;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * A deadlock as the inversion that another schedule would have reported, and the reverse. Which of the two a run shows is
 * luck, so a rule for the one holds for the other.
 */
final class Twins {
    private static final int MAX_READINGS = 4_096;

    private Twins() {}

    static List<Finding> of(Finding finding) {
        if (finding.kind() == Inversion.KIND) {
            return List.of(Finding.of(new Deadlock(finding.subject(), finding.edges(), List.of(), List.of())));
        }
        if (finding.kind() != Deadlock.KIND || finding.edges().size() < 2) {
            return List.of();
        }
        return readingsOf(finding).stream()
                .map(sites -> asInversion(sites, finding))
                .toList();
    }

    /** An inversion's id comes from its lock sites, but a blocked thread's line is too rough to tell those of one method apart. */
    private static Set<Set<Acquisition>> readingsOf(Finding deadlock) {
        Set<Set<Acquisition>> readings = Set.of(Set.of());
        for (Edge edge : deadlock.edges()) {
            List<Claim> claims = new ArrayList<>(edge.holds());
            claims.add(edge.wants());
            for (Claim claim : claims) {
                Set<Set<Acquisition>> longer = new HashSet<>();
                for (Acquisition site : sitesOf(claim)) {
                    for (Set<Acquisition> reading : readings) {
                        if (longer.size() < MAX_READINGS) {
                            Set<Acquisition> more = new HashSet<>(reading);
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

    private static Set<Acquisition> sitesOf(Claim claim) {
        Set<String> methods = new HashSet<>();
        for (String text : claim.trace().frames()) {
            Frame frame = Frame.parse(text);
            methods.add(frame.qualifiedMethod());
            if (!frame.isJdk()) {
                break;
            }
        }
        Set<Acquisition> sites = new LinkedHashSet<>();
        for (int number = 0; number < Sites.count(); number++) {
            Site site = Sites.get(number);
            if (site instanceof LockSite lock && methods.contains(site.owner.name + "." + site.method)) {
                sites.add(new Acquisition(site.owner.name + "." + site.method, lock.ordinal, lock.field));
            }
        }
        return sites;
    }

    /** With all that a rule looks at. */
    private static Finding asInversion(Set<Acquisition> sites, Finding deadlock) {
        String id = Inversion.KIND.idOf(Acquisition.identityOf(sites, Naming.STABLE));
        String formerId = Inversion.KIND.idOf(Acquisition.identityOf(sites, Naming.VERBATIM));
        return Finding.of(new Recorded(
                        id,
                        Inversion.KIND,
                        Severity.ERROR,
                        deadlock.subject(),
                        "",
                        "",
                        List.of(),
                        deadlock.edges(),
                        List.of(),
                        List.of()))
                .withIds(id, formerId);
    }
}
