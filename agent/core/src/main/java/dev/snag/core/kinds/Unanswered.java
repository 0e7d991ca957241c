package dev.snag.core.kinds;

import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Naming;
import dev.snag.core.finding.Party;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Threads that wait for what nobody provides. It makes a stall, or a deadlock if everything is asleep.
 *
 * @param stories one for each thing that is waited for
 */
public record Unanswered(List<Edge> edges, List<Party> parties, List<Story> stories) {
    /**
     * The threads that wait for one thing.
     *
     * @param started those of the parties that the first waiter itself has started
     */
    public record Story(
            List<String> waiters,
            long seconds,
            Claim wants,
            Awaited awaited,
            List<Party> parties,
            List<Party> started,
            boolean waitsForItself) {}

    /**
     * What is known of that thing.
     *
     * @param hasName false if it is known only by its class
     * @param madeAt a file and line
     * @param count a latch's
     */
    public record Awaited(
            boolean hasName,
            @Nullable String madeAt,
            @Nullable Integer count) {}

    /** What the findings that tell of such waits have in common. */
    interface Told extends Facts {
        Unanswered waits();

        @Override
        default List<String> identity(Naming naming) {
            Stream<String> waits = edges().stream()
                    .map(Edge::wants)
                    .map(wants -> wants.use() + " " + naming.ofCode(wants.waitingMethod()) + " "
                            + (wants.isNamedInCode() ? naming.ofResource(wants.resource()) : ""));
            return Stream.concat(Stream.of("unanswered"), waits).toList();
        }

        @Override
        default String subject() {
            return LockNames.subjectOf(
                    edges().stream().map(edge -> edge.wants().resource()).collect(Collectors.toSet()));
        }

        @Override
        default String advice() {
            return HangWords.advice(waits().stories());
        }

        @Override
        default List<Edge> edges() {
            return waits().edges();
        }

        @Override
        default List<Party> parties() {
            return waits().parties();
        }
    }

    /** Who has waited for what, for how long, and what became of the parties. */
    public String summary() {
        return HangWords.summary(stories, true);
    }
}
