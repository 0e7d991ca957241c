package dev.snag.core.hunt;

import dev.snag.api.internal.protocol.Hunting;
import dev.snag.core.base.LoadedClasses;
import dev.snag.core.base.Log;
import dev.snag.core.base.Muted;
import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import dev.snag.core.kinds.DataRace;
import dev.snag.core.report.Reporter;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.race.Race;
import dev.snag.runtime.scope.Rendezvous;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The agent's side of the protocol for hunts. */
public final class HuntService implements Hunting, Reporter.Screen {
    private final Hunt hunt;
    private final Ledger ledger;
    private final @Nullable Visits visits;
    private final PairedRaces pairedRaces;

    /** When each running test began. */
    private final Map<Long, Long> starts = new ConcurrentHashMap<>();

    /** The fields whose races count, and the classes whose races on arrays and JDK objects do, while tests run beside their copies. */
    private final Set<String> admitted = ConcurrentHashMap.newKeySet();

    private volatile String latestTest = "*";
    private volatile boolean hasTold;

    public HuntService(Hunt hunt, Catalogue catalogue, LoadedClasses loaded) {
        this.hunt = hunt;
        this.ledger = new Ledger(hunt);
        this.visits = hunt.pass() == Hunt.Pass.WATCH ? Visits.begin(catalogue) : null;
        this.pairedRaces = new PairedRaces(catalogue, loaded);
        if (hunt.pass() == Hunt.Pass.PAIRS) {
            catalogue.countRacesOnlyOn(subject -> admitted.contains(
                    subject.endsWith("[]") ? subject.substring(0, subject.lastIndexOf('.')) : subject));
        }
    }

    @Override
    public String pass() {
        return Muted.get(hunt.pass()::word);
    }

    @Override
    public boolean wants(String name) {
        return Muted.get(() -> {
            String prefix = Ledger.clean(name);
            // A JVM that has spent the pass on starting a framework still gets to run one test.
            return (hunt.millisLeft() > 0 || (hunt.pass() == Hunt.Pass.PAIRS && !hasTold))
                    && (visits != null || hunt.tests().keySet().stream().anyMatch(test -> isWithin(test, prefix)));
        });
    }

    /** Its weight's share of the time that is left, so what one test does not use goes to the later ones. */
    @Override
    public long millisFor(String test) {
        return Muted.get(() -> {
            Set<String> done = ledger.testsDone();
            long weight = hunt.tests().getOrDefault(Ledger.clean(test), 0);
            long all = hunt.tests().entrySet().stream()
                    .filter(each -> !done.contains(each.getKey()))
                    .mapToLong(Map.Entry::getValue)
                    .sum();
            return Math.max(1, hunt.millisLeft() * weight / Math.max(1, Math.max(weight, all)));
        });
    }

    @Override
    public void setPairRuns(boolean runs) {
        Rendezvous.setOpen(runs);
    }

    @Override
    public void tell(String outcome, String test, String detail) {
        hasTold = true;
        Muted.run(() -> ledger.add(outcome, test, detail));
    }

    public void testBegins(long scope, String test) {
        latestTest = test;
        if (visits != null && hunt.millisLeft() > 0) {
            if (starts.isEmpty()) {
                visits.forget();
            }
            starts.put(scope, System.nanoTime());
        }
    }

    public void testEnds(long scope, String test, boolean passed) {
        Long start = starts.remove(scope);
        if (visits != null && start != null) {
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
            Visits.Weights weights = visits.weigh(test);
            ledger.add(passed ? "passed" : "failed", test, millis + " " + weights.paired() + " " + weights.explored());
        }
    }

    /** Whether a race is worth reporting. It must be asked while the race's object is still where it was. */
    public boolean admits(Race race, Finding finding) {
        if (hunt.pass() == Hunt.Pass.PAIRS && !pairedRaces.isOnProductsState(race, finding)) {
            Log.LOGGER.debug("the {} is not on state that the product shares", finding.title());
            return false;
        }
        if (finding.facts().field().isPresent()) {
            admitted.add(finding.subject());
        } else {
            finding.accesses()
                    .forEach(side -> side.trace().frames().stream()
                            .map(Frame::parse)
                            .filter(frame -> !frame.isJdk())
                            .limit(1)
                            .forEach(frame -> admitted.add(frame.className())));
        }
        return true;
    }

    @Override
    public @Nullable Finding pass(Finding finding) {
        if (hunt.pass() == Hunt.Pass.PAIRS
                && finding.kind() != DataRace.KIND
                && !pairedRaces.isProductsCycle(finding)) {
            return null;
        }
        return hunt.remarked(
                finding,
                finding.actors().stream()
                        .map(Actor::test)
                        .filter(Objects::nonNull)
                        .reduce((earlier, later) -> later)
                        .orElse(latestTest));
    }

    private static boolean isWithin(String test, String prefix) {
        return test.startsWith(prefix)
                && (test.length() == prefix.length() || ".$[".indexOf(test.charAt(prefix.length())) >= 0);
    }
}
