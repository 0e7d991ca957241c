package dev.snag.core.kinds;

import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.FindingKind;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Naming;
import dev.snag.core.text.Words;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Locks that threads have taken in orders which can deadlock.
 *
 * @param confirmed whether a schedule has closed the cycle
 */
public record Inversion(Cause cause, List<Edge> edges, boolean confirmed) implements Facts {
    public static final FindingKind KIND =
            new CycleKind(
                    "lock-order",
                    "lock-order inversion",
                    "Threads take the same locks in different orders, so they can deadlock.") {
                /** The frameworks' accesses are not checked at all, but their locks are followed like any others. */
                @Override
                public boolean ignores(Finding finding) {
                    return finding.stacks().stream()
                            .allMatch(stack -> stack.site()
                                    .filter(site -> TestFrameworks.of(site.className()) != null)
                                    .isPresent());
                }
            };

    private static final int MAX_NAMED = 4;

    /** What the locks are. */
    public sealed interface Cause {
        List<String> identity(Naming naming);

        String story(List<String> quotedThreads);

        String advice(List<String> locks);
    }

    /**
     * Locks that are taken inside each other.
     *
     * @param commonName the name of all the locks, if they have the same
     */
    public record NestedLocks(
            List<Acquisition> sites, @Nullable String commonName) implements Cause {
        @Override
        public List<String> identity(Naming naming) {
            return Acquisition.identityOf(sites, naming);
        }

        @Override
        public String story(List<String> quotedThreads) {
            return "Threads " + Words.list(quotedThreads, MAX_NAMED) + " take these locks in "
                    + (quotedThreads.size() == 2 ? "opposite orders." : "a ring.");
        }

        @Override
        public String advice(List<String> locks) {
            return commonName != null
                    ? "lock the " + commonName + " instances in one fixed order, such as by id."
                    : "take " + Words.list(locks, MAX_NAMED)
                            + " in one order everywhere, or release each before taking the next.";
        }
    }

    /**
     * The initialisers of two classes, by their binary names, in the order of the threads that entered them.
     *
     * @param subclass the one that extends the other, if either does
     */
    public record Initializers(
            String first, String second, @Nullable String subclass) implements Cause {
        @Override
        public List<String> identity(Naming naming) {
            return List.of(naming.ofCode(first), naming.ofCode(second));
        }

        @Override
        public String story(List<String> quotedThreads) {
            String one = LockNames.simpleName(first);
            String other = LockNames.simpleName(second);
            String cycle = subclass == null
                    ? "The initialisers of " + one + " and " + other + " need each other."
                    : "The initialiser of " + superclass() + " needs its subclass " + LockNames.simpleName(subclass)
                            + ".";
            return cycle + " Thread " + quotedThreads.get(0) + " used " + one + " first, and " + quotedThreads.get(1)
                    + " used " + other + " first.";
        }

        @Override
        public String advice(List<String> locks) {
            return subclass == null
                    ? "move what the two initialisers share into a third class."
                    : "move the constants that need " + LockNames.simpleName(subclass) + " out of " + superclass()
                            + ", into a class of their own.";
        }

        private String superclass() {
            return LockNames.simpleName(first.equals(subclass) ? second : first);
        }
    }

    /** The finding, once a schedule has closed its cycle. */
    public static Finding confirm(Finding finding) {
        Inversion inversion = (Inversion) finding.facts();
        return finding.withFacts(new Inversion(inversion.cause, inversion.edges, true));
    }

    @Override
    public FindingKind kind() {
        return KIND;
    }

    @Override
    public List<String> identity(Naming naming) {
        return cause.identity(naming);
    }

    @Override
    public String subject() {
        return LockNames.subjectOf(locks());
    }

    @Override
    public String summary() {
        return cause.story(Edge.quotedThreadsOf(edges))
                + (confirmed
                        ? " Confirmed: a schedule deadlocks on them."
                        : " This run got through, but another can deadlock.");
    }

    @Override
    public String advice() {
        return cause.advice(locks());
    }

    private List<String> locks() {
        return edges.stream().map(edge -> edge.holds().get(0).resource()).toList();
    }
}
