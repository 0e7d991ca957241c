package dev.snag.core.testing;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Entry;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Victim;
import dev.snag.core.report.Reporter;
import dev.snag.core.text.ClassGlobs;
import dev.snag.runtime.scope.Scopes;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The open cases, and who is charged with each finding.
 *
 * <p>A finding is charged to the innermost open cases that its threads were working for; {@link Scopes} says which
 * those are. With none, it is a <em>stray</em>, which fails the run at its end unless it has failed a test as well.
 *
 * <p>The reporter calls in while it holds its own lock, so nothing here may call the reporter.
 */
final class FindingCharges implements Reporter.Listener {
    private static final int MAX_CLOSED_BLOCKS = 10_000;
    private static final int MAX_STRAYS = 10_000;

    private final ClassGlobs failOn;
    private final boolean failsTests;
    private final Map<Long, Case> open = new LinkedHashMap<>();

    /** A block's threads may go on after it, in a test that is still open. */
    private final TreeMap<Long, Case> closedBlocks = new TreeMap<>();

    private final Map<String, Finding> strays = new LinkedHashMap<>();

    /** The ids that have failed a case or the run. */
    private final Set<String> answered = new HashSet<>();

    private boolean watchesWholeRun;
    private @Nullable Finding latestHang;

    FindingCharges(ClassGlobs failOn, boolean failsTests) {
        this.failsTests = failsTests;
        this.failOn = failOn;
    }

    /** A test's name starts with its class's, and a block has none. */
    synchronized Case open(ThreadState opener, Case.Kind kind, @Nullable String name) {
        Scope outer = opener.record.scope;
        Scope parent = name == null ? (outer == null ? null : outer.nearestOpen()) : parentOf(name, opener);
        String shown = name != null || parent == null ? name : parent.name;
        Case opened = new Case(Scopes.open(opener, shown, parent, kind == Case.Kind.FIXTURE), kind, opener, outer);
        Case around = parent == null ? null : open.get(parent.id);
        if (around != null && around.kind == Case.Kind.FIXTURE) {
            // Its set-up got through in spite of any hang.
            around.hung = false;
        }
        open.put(opened.scope.id, opened);
        return opened;
    }

    synchronized void close(Case closed) {
        open.remove(closed.scope.id);
        Attribution.closed(closed.scope);
        if (closed.opener.record.scope == closed.scope) {
            Scopes.enter(closed.opener, closed.outer);
        }
        if (closed.isBlock()) {
            closedBlocks.put(closed.scope.id, closed);
            if (closedBlocks.size() > MAX_CLOSED_BLOCKS) {
                closedBlocks.pollFirstEntry();
            }
        }
    }

    synchronized Case get(long id) {
        return Objects.requireNonNull(open.get(id), "the scope is closed");
    }

    synchronized List<Case> openCases() {
        return List.copyOf(open.values());
    }

    /** The latest hang that was a reason to fail. A later test can get stuck behind it in ways that no graph shows. */
    synchronized @Nullable Finding latestHang() {
        return latestHang;
    }

    /** From now on a finding is a stray even if none of its threads comes from a watched test. */
    synchronized void watchWholeRun() {
        watchesWholeRun = true;
    }

    /** The case cannot be failed, so the run must be. */
    synchronized void passToRun(Case closed) {
        for (Case.Charge charge : closed.charges.values()) {
            if (charge.fails()) {
                answered.remove(charge.finding().id());
                strays.putIfAbsent(charge.finding().id(), charge.finding());
            }
        }
    }

    /** Each is given out once. */
    synchronized List<Finding> takeStrays() {
        List<Finding> taken = new ArrayList<>();
        for (Finding stray : strays.values()) {
            if (answered.add(stray.id())) {
                taken.add(stray);
            }
        }
        strays.clear();
        return taken;
    }

    /** A finding from before the first case was opened. */
    synchronized void noteEarlier(Entry entry) {
        if (failsTests && fails(entry) && entry.finding().actors().stream().allMatch(actor -> actor.scope() == 0)) {
            strays.putIfAbsent(entry.finding().id(), entry.finding());
        }
    }

    @Override
    public synchronized Entry found(Entry entry) {
        Finding finding = entry.finding();
        List<Case> blamed = casesOf(finding.actors());
        Case expecting = expecting(finding, blamed);
        if (expecting != null) {
            blamed = blamed.contains(expecting) ? List.of(expecting) : List.of();
        }
        blamed.forEach(each -> charge(each, entry));
        chargeVictims(entry);
        List<String> tests = blamed.stream()
                .map(each -> each.scope.name)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
        if (expecting != null && entry.suppression() == null) {
            String reason = "expected by " + expecting.describe();
            return new Entry(
                    finding, tests, new Entry.Suppression(Entry.By.ASSERTION, "assertion", reason), entry.triage());
        }
        if (fails(entry)) {
            latestHang = finding.isHang() ? finding : latestHang;
            if (failsTests && blamed.isEmpty() && concernsRun(finding) && strays.size() < MAX_STRAYS) {
                strays.putIfAbsent(finding.id(), finding);
            }
        }
        return new Entry(finding, tests, entry.suppression(), entry.triage());
    }

    @Override
    public synchronized void chargeVictims(Entry entry) {
        List<Actor> victims =
                entry.finding().victims().stream().map(Victim::thread).toList();
        for (Case stuck : casesOf(victims)) {
            charge(stuck, entry);
        }
        if (entry.finding().kind().canEnd()) {
            // It may have ended.
            casesOf(entry.finding().actors()).forEach(stalled -> charge(stalled, entry));
        }
    }

    @Override
    public synchronized void withdrawn(String id) {
        for (Case each : open.values()) {
            each.charges.computeIfPresent(id, (key, charge) -> charge.fails() ? charge : null);
        }
    }

    private void charge(Case blamed, Entry entry) {
        Finding finding = entry.finding();
        boolean captures = blamed.kind == Case.Kind.CAPTURE;
        // A hung test must be ended, and an assertion must hold, whatever else is left to the build.
        boolean mayFail = failsTests || finding.isHang() || blamed.isBlock();
        boolean fails = captures ? entry.isError() : mayFail && fails(entry);
        if (entry.suppression() == null) {
            blamed.charge(finding, fails);
        }
        if (fails && !captures) {
            answered.add(finding.id());
        } else if (finding.kind().canEnd()) {
            if (finding.ended() || entry.suppression() != null) {
                blamed.stalledSince.remove(finding.id());
            } else {
                blamed.stalledSince.putIfAbsent(finding.id(), System.nanoTime());
            }
        } else if (!fails && finding.isHang() && !finding.isProvisional()) {
            blamed.excusedHang = finding;
        }
    }

    /** The block that expects the finding: an open one, or a closed one that caught the same bug and left a part. */
    private @Nullable Case expecting(Finding finding, List<Case> blamed) {
        for (Case each : blamed) {
            if (each.kind == Case.Kind.CAPTURE) {
                return each;
            }
        }
        for (Actor actor : finding.actors()) {
            Case block = closedBlocks.get(actor.scope());
            if (block != null && block.kind == Case.Kind.CAPTURE && block.charges.containsKey(finding.id())) {
                return block;
            }
        }
        return null;
    }

    private List<Case> casesOf(List<Actor> actors) {
        Set<Case> cases = new LinkedHashSet<>();
        for (Actor actor : actors) {
            Case block = closedBlocks.get(actor.scope());
            Scope around = block == null ? null : block.scope.nearestOpen();
            Case found = open.get(around != null ? around.id : actor.scope());
            if (found != null) {
                cases.add(found);
            }
        }
        return cases.stream()
                .filter(outer -> cases.stream().noneMatch(inner -> inner != outer && inner.scope.isWithin(outer.scope)))
                .toList();
    }

    private boolean fails(Entry entry) {
        return entry.isFirmError()
                && (failOn.isEmpty()
                        ? !entry.triage().isInLibrary()
                        : entry.finding().stacks().stream()
                                .flatMap(stack -> stack.site().stream())
                                .anyMatch(site -> failOn.matchClassOrPackage(site.className())));
    }

    /** Where only some classes are watched, the others' bugs must not fail the run. */
    private boolean concernsRun(Finding finding) {
        return watchesWholeRun || finding.actors().stream().anyMatch(actor -> actor.test() != null);
    }

    /**
     * The open case with the longest name that starts this one. The opener's own scope will not do, since a
     * framework's thread may have been started in the middle of another test.
     */
    private @Nullable Scope parentOf(String name, ThreadState opener) {
        Scope parent = null;
        int longest = 0;
        for (Case other : open.values()) {
            String prefix = other.scope.name;
            boolean encloses = prefix != null
                    && (other.kind == Case.Kind.FIXTURE || other.opener == opener)
                    && name.startsWith(prefix)
                    && (name.length() == prefix.length() || ".$[".indexOf(name.charAt(prefix.length())) >= 0);
            if (encloses && prefix != null && prefix.length() >= longest) {
                parent = other.scope;
                longest = prefix.length();
            }
        }
        return parent;
    }
}
