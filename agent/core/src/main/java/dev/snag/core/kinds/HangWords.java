package dev.snag.core.kinds;

import static java.util.Objects.requireNonNullElse;

import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Use;
import dev.snag.core.kinds.Unanswered.Story;
import dev.snag.core.text.Words;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in plain words what threads wait for, what became of those who could provide it, and what to do about it. */
final class HangWords {
    static final String RELEASE_IN_FINALLY = "release it in a finally block, in the task that took it.";

    private static final int MAX_STORIES = 4;
    private static final int MAX_NAMES = 3;
    private static final int MAX_FATES = 4;

    private HangWords() {}

    static String summary(Collection<Story> stories, boolean withTime) {
        String told = stories.stream()
                .limit(MAX_STORIES)
                .map(story -> tell(story, withTime))
                .collect(Collectors.joining(" "));
        int more = stories.size() - MAX_STORIES;
        return more > 0 ? told + " Others wait for " + Words.count(more, "more thing") + "." : told;
    }

    static String advice(Collection<Story> stories) {
        List<Party> parties =
                stories.stream().flatMap(story -> story.parties().stream()).toList();
        Set<Use> uses = stories.stream().map(story -> story.wants().use()).collect(Collectors.toSet());
        boolean failed = parties.stream().anyMatch(party -> party.exception() != null);
        if (stories.stream().anyMatch(Story::waitsForItself)) {
            return "do not block an executor's thread on work that it must run itself: chain the stages, or wait on another thread.";
        }
        if (uses.contains(Use.CONNECTION)) {
            return "close each connection in a finally block, and ask for no second one while holding the first.";
        }
        if (parties.stream()
                .anyMatch(party -> party.role() == Party.Role.HOLDER && party.fate() != Party.Fate.WAITING)) {
            return RELEASE_IN_FINALLY;
        }
        if (uses.contains(Use.ROOM)) {
            return failed
                    ? "keep the consumer alive through exceptions, or stop the producers when it dies."
                    : "keep a queue's consumer from blocking on a full queue, and producers from outliving it: offer with a time-out.";
        }
        if (parties.stream().anyMatch(party -> party.role() == Party.Role.HOLDER)) {
            return "hold no lock while waiting for another thread.";
        }
        if (uses.contains(Use.COUNTDOWN)) {
            return "count down in a finally block, on every path, as many times as the latch was made for.";
        }
        if (uses.contains(Use.ARRIVAL)) {
            return "have a party that leaves early break the barrier, or deregister from the phaser, in a finally block.";
        }
        if (uses.contains(Use.RESULT)) {
            return "complete the future on every path, exceptionally if need be.";
        }
        return uses.contains(Use.SIGNAL)
                ? "wait in a loop that checks a condition, and signal all waiters whenever that changes."
                : "tell the waiting thread when no more will come, also after a failure.";
    }

    /** Such as: "teller", which holds it, died of IllegalStateException at withdraw(Bank.java:12). */
    static String fatesOf(List<Party> parties) {
        return alike(parties)
                .map(group -> {
                    boolean many = group.getValue().size() > 1;
                    String role = group.getKey().role().describe(many);
                    return " " + Words.list(group.getValue(), MAX_NAMES) + (role.isEmpty() ? " " : ", " + role + ", ")
                            + outcomeOf(group.getKey(), many) + ".";
                })
                .collect(Collectors.joining());
    }

    /** Such as: Of the 3 threads that it started, "shard-1" died of IllegalStateException at parse(Report.java:36) before counting down. */
    private static String fatesOfStarted(List<Party> started, Story story) {
        String starter =
                story.waiters().size() > 1 ? Words.quoted(story.waiters().get(0)) : "it";
        List<String> fates = alike(started)
                .map(group -> {
                    Party party = group.getKey();
                    boolean many = group.getValue().size() > 1;
                    boolean counts = story.wants().use() == Use.COUNTDOWN;
                    boolean counted = party.role() == Party.Role.SIGNALLER;
                    String remark = !counts
                            ? ""
                            : counted
                                    ? " after counting down"
                                    : party.fate() == Party.Fate.DIED
                                            ? " before counting down"
                                            : party.fate() == Party.Fate.ENDED ? " without counting down" : "";
                    return Words.list(group.getValue(), MAX_NAMES)
                            + (started.size() > 1 ? " " : ", which " + starter + " started, ")
                            + outcomeOf(party, many)
                            + remark;
                })
                .toList();
        String lead =
                started.size() > 1 ? " Of the " + started.size() + " threads that " + starter + " started, " : " ";
        return started.isEmpty() ? "" : lead + String.join("; ", fates) + ".";
    }

    /** For each role and fate, one party and the names of all. */
    private static Stream<Map.Entry<Party, List<String>>> alike(List<Party> parties) {
        Map<Party, List<String>> alike = new LinkedHashMap<>();
        for (Party party : parties) {
            Party first = alike.keySet().stream()
                    .filter(other -> other.role() == party.role()
                            && outcomeOf(other, false).equals(outcomeOf(party, false)))
                    .findFirst()
                    .orElse(party);
            alike.computeIfAbsent(first, key -> new ArrayList<>())
                    .add(Words.quoted(party.thread().name()));
        }
        return alike.entrySet().stream().limit(MAX_FATES);
    }

    private static String tell(Story story, boolean withTime) {
        List<String> names = story.waiters().stream().map(Words::quoted).toList();
        boolean many = names.size() > 1;
        String verb = withTime && story.seconds() > 0
                ? (many ? " have" : " has") + " waited " + story.seconds() + " s"
                : many ? " wait" : " waits";
        String wait = Words.list(names, MAX_NAMES) + verb + " for "
                + story.wants().use().awaited(phraseOf(story)) + ".";
        List<Party> others = story.parties().stream()
                .filter(party -> party.fate() != Party.Fate.WAITING
                        || !story.waiters().contains(party.thread().name()))
                .toList();
        if (story.waitsForItself()) {
            wait += " It has queued a task on its own executor, which cannot run it meanwhile.";
        } else if (others.size() < story.parties().size()) {
            List<String> selves = story.parties().stream()
                    .filter(party -> !others.contains(party))
                    .map(party -> Words.quoted(party.thread().name()))
                    .toList();
            boolean several = selves.size() > 1;
            String who = " " + (selves.size() < names.size() ? Words.list(selves, MAX_NAMES) : several ? "They" : "It");
            wait += switch (story.wants().use()) {
                case ROOM -> who + (several ? " drain that queue themselves." : " drains that queue itself.");
                case CONNECTION -> who + (several ? " hold connections already." : " holds a connection already.");
                case WORKER -> who + (several ? " are that pool's workers." : " is a worker of that pool itself.");
                default -> "";
            };
        }
        List<Party> started = others.stream().filter(story.started()::contains).toList();
        return wait
                + fatesOfStarted(started, story)
                + fatesOf(others.stream()
                        .filter(party -> !started.contains(party))
                        .toList());
    }

    private static String outcomeOf(Party party, boolean many) {
        String where = party.trace()
                .site()
                .map(frame -> " at " + frame.method() + "("
                        + requireNonNullElse(frame.file(), LockNames.simpleName(frame.className()))
                        + (frame.line() > 0 ? ":" + frame.line() : "") + ")")
                .orElse("");
        String exception = party.exception();
        return party.fate().describe(many, exception == null ? "" : LockNames.simpleName(exception)) + where;
    }

    /** Such as: the CountDownLatch made at Report.java:20, whose count is 1. */
    private static String phraseOf(Story story) {
        Unanswered.Awaited awaited = story.awaited();
        return (awaited.hasName() ? "" : "the ")
                + story.wants().resource()
                + (awaited.madeAt() == null ? "" : (awaited.hasName() ? ", made at " : " made at ") + awaited.madeAt())
                + (awaited.count() == null ? "" : ", whose count is " + awaited.count());
    }
}
