package dev.snag.core.deadlock;

import static java.util.Objects.requireNonNull;

import dev.snag.core.finding.Actor;
import dev.snag.core.finding.Claim;
import dev.snag.core.finding.Edge;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Party;
import dev.snag.core.finding.Traces;
import dev.snag.core.finding.Use;
import dev.snag.core.finding.Victim;
import dev.snag.core.finding.Waiting;
import dev.snag.core.kinds.Deadlock;
import dev.snag.core.kinds.Stall;
import dev.snag.core.kinds.Unanswered;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.DroppedFutures;
import dev.snag.runtime.party.Failure;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Explains threads that wait for something which nobody will provide: for what, and what became of those who might. */
final class HangFindings {
    private static final int MAX_EDGES = 100;
    private static final int MAX_VICTIM_STACKS = 20;
    private static final int MAX_PARTIES = 24;
    private static final int MAX_UNRELATED_FAILURES = 3;

    private final HangEvidence evidence;
    private final List<StillThread> waiters;
    private final List<StillThread> victims;
    private final Map<PartyLog, Party> parties = new LinkedHashMap<>();
    private final List<Edge> edges = new ArrayList<>();

    /** One for each thing that is waited for. */
    private final Map<String, Unanswered.Story> stories = new LinkedHashMap<>();

    HangFindings(HangEvidence evidence, List<StillThread> waiters, List<StillThread> victims) {
        this.evidence = evidence;
        this.waiters = waiters.subList(0, Math.min(waiters.size(), MAX_EDGES));
        this.victims = Stream.concat(waiters.stream().skip(MAX_EDGES), victims.stream())
                .toList();
        this.waiters.forEach(this::add);
    }

    /** Idle threads are left out, and those that only wait for another to end are victims. */
    static HangFindings ofSleepers(HangEvidence evidence, List<StillThread> sleepers) {
        Set<ThreadState> needed = sleepers.stream()
                .filter(still -> still.point().kind() != WaitPoint.Kind.IDLE)
                .map(evidence::obstacleOf)
                .filter(Objects::nonNull)
                .flatMap(wait -> wait.blockers.stream().map(Wait.Blocker::thread))
                .collect(Collectors.toSet());
        Map<Boolean, List<StillThread>> byJoining = sleepers.stream()
                .filter(still -> still.point().kind() != WaitPoint.Kind.IDLE)
                .filter(still -> evidence.isInWork(still)
                        || needed.contains(still.thread)
                        || still.thread.activity.isWorking()
                        || still.point().kind() == WaitPoint.Kind.JOIN
                        || !still.thread.thread.isDaemon()
                        || AllAsleep.runsTest(still))
                .collect(Collectors.partitioningBy(
                        still -> still.point().kind() == WaitPoint.Kind.JOIN && !evidence.holdsWantedLock(still)));
        List<StillThread> joiners = requireNonNull(byJoining.get(true));
        List<StillThread> others = requireNonNull(byJoining.get(false));
        HangFindings findings = others.isEmpty()
                ? new HangFindings(evidence, joiners, List.of())
                : new HangFindings(evidence, others, joiners);
        findings.addUnrelatedFailures();
        return findings;
    }

    List<StillThread> waiters() {
        return waiters;
    }

    List<StillThread> victims() {
        return victims;
    }

    Finding stall(boolean wholeTest) {
        return withVictims(new Stall(unanswered(), wholeTest));
    }

    Finding deadlock() {
        return withVictims(new Deadlock.Asleep(unanswered()));
    }

    /** For threads that wait with no finding against them. */
    Waiting waiting(String occasion) {
        Unanswered waits = unanswered();
        return new Waiting(occasion, waits.summary(), waits.edges(), waits.parties());
    }

    private Unanswered unanswered() {
        return new Unanswered(List.copyOf(edges), List.copyOf(parties.values()), List.copyOf(stories.values()));
    }

    private Finding withVictims(Facts facts) {
        List<Victim> behind = new ArrayList<>();
        for (StillThread victim : victims) {
            boolean inDetail = behind.size() < MAX_VICTIM_STACKS;
            behind.add(new Victim(
                    inDetail ? Actor.of(victim.thread.record) : new Actor(victim.thread.record.name(), null),
                    wants(victim, inDetail ? victim.point().stack() : Trace.UNKNOWN)));
        }
        return Finding.of(facts).withVictims(behind);
    }

    private void add(StillThread waiter) {
        Claim wants = wants(waiter, waiter.point().stack());
        edges.add(new Edge(Actor.of(waiter.thread.record), holdsOf(PartyLog.of(waiter.thread)), wants));
        Wait wait = evidence.obstacleOf(waiter);
        Object object = wait != null ? wait.resource : waiter.point().object();
        String key = wants.use() + " " + System.identityHashCode(object != null ? object : waiter);
        Unanswered.Story story = stories.computeIfAbsent(key, unused -> storyOf(waiter, wait, wants));
        story.waiters().add(waiter.thread.record.name());
    }

    private Unanswered.Story storyOf(StillThread waiter, @Nullable Wait wait, Claim wants) {
        List<Party> cast = new ArrayList<>();
        List<Party> started = new ArrayList<>();
        Unanswered.Awaited awaited = new Unanswered.Awaited(true, null, null);
        boolean waitsForItself = false;
        if (wait != null) {
            Party.Role role = wait.use == Use.WORKER || wait.use == Use.RESULT
                    ? Party.Role.WORKER
                    : wait.use == Use.TERMINATION ? Party.Role.OTHER : Party.Role.HOLDER;
            Stream.concat(
                            wait.blockers.stream().map(blocker -> PartyLog.of(blocker.thread())),
                            wait.endedHolders.stream().map(Wait.EndedHolder::thread))
                    .distinct()
                    .limit(MAX_PARTIES)
                    .forEach(holder -> cast.add(party(holder, role, holder.failure)));
        } else {
            Parties found = evidence.partiesOf(waiter);
            waitsForItself = found.waitsForItself;
            awaited = describe(waiter.point().object(), wants.use(), found.birth);
            DroppedFutures.Cause cause = found.cause;
            if (cause != null) {
                cast.add(provider(cause));
            }
            found.known.entrySet().stream()
                    .filter(party -> cause == null || party.getKey() != cause.thread())
                    .sorted(Comparator.comparing(party -> found.failureOf(party.getKey()) == null))
                    .limit(MAX_PARTIES)
                    .forEach(entry -> {
                        Party party = party(entry.getKey(), roleOf(entry, waiter), found.failureOf(entry.getKey()));
                        cast.add(party);
                        if (entry.getValue() == Party.Role.STARTED
                                && entry.getKey().starter == waiter.thread.record.id) {
                            started.add(party);
                        }
                    });
        }
        long seconds = TimeUnit.NANOSECONDS.toSeconds(waiter.nanos());
        return new Unanswered.Story(new ArrayList<>(), seconds, wants, awaited, cast, started, waitsForItself);
    }

    private Unanswered.Awaited describe(@Nullable Object object, Use use, PartyIndex.@Nullable Birth birth) {
        List<StackTraceElement> madeAt =
                birth == null ? List.of() : Trace.of(Sites.get(birth.site())).frames();
        return new Unanswered.Awaited(
                object == null || use == Use.SIGNAL || use == Use.TERMINATION || evidence.names.isInStaticField(object),
                madeAt.isEmpty() ? null : Frames.place(madeAt.get(0)),
                object instanceof CountDownLatch
                        ? InstanceFields.integer(InstanceFields.reference(object, "sync"), "state")
                        : null);
    }

    /** Of the threads that were handed a latch, those that have counted down are not the ones to look at. */
    private Party.Role roleOf(Map.Entry<PartyLog, Party.Role> party, StillThread waiter) {
        Object object = waiter.point().object();
        return party.getValue() == Party.Role.STARTED
                        && object != null
                        && evidence.partyIndex()
                                .whoHas(PartyLog.Verb.SIGNALLED, object)
                                .contains(party.getKey())
                ? Party.Role.SIGNALLER
                : party.getValue();
    }

    /** When all is asleep and no party has failed, the latest failures anywhere are the best lead. */
    private void addUnrelatedFailures() {
        if (parties.values().stream().allMatch(party -> party.exception() == null)) {
            List<Party> failed = evidence.partyIndex().all().stream()
                    .filter(partyLog -> partyLog.failure != null && !parties.containsKey(partyLog))
                    .filter(partyLog -> waiters.stream().anyMatch(waiter -> sharesTest(partyLog, waiter)))
                    .sorted(Comparator.comparingLong(partyLog -> -partyLog.thread.id))
                    .limit(MAX_UNRELATED_FAILURES)
                    .map(partyLog -> party(partyLog, Party.Role.OTHER, partyLog.failure))
                    .toList();
            stories.values().stream()
                    .findFirst()
                    .ifPresent(story -> story.parties().addAll(failed));
        }
    }

    private static boolean sharesTest(PartyLog partyLog, StillThread waiter) {
        return partyLog.thread.scope == waiter.thread.record.scope;
    }

    private Party party(PartyLog thread, Party.Role role, @Nullable Failure failure) {
        StillThread still = thread.ended ? null : evidence.stillThreads.of(thread.thread.state());
        boolean isWaiter = still != null && waiters.contains(still);
        Party party = PartyFates.of(
                thread,
                role,
                isWaiter ? null : failure,
                still,
                still != null && (isWaiter || evidence.isInWork(still)),
                holdsOf(thread));
        // A waiter has an edge of its own.
        if (!isWaiter && parties.size() < MAX_PARTIES) {
            parties.putIfAbsent(thread, party);
        }
        return party;
    }

    private Party provider(DroppedFutures.Cause cause) {
        Failure failure = cause.failure();
        Party party = new Party(
                Actor.of(cause.thread().thread),
                Party.Role.PROVIDER,
                Party.Fate.TASK_FAILED,
                failure.type,
                failure.trace,
                List.of());
        parties.put(cause.thread(), party);
        return party;
    }

    private Claim wants(StillThread still, Trace stack) {
        Wait wait = evidence.obstacleOf(still);
        return new Claim(
                evidence.nameOf(still),
                wait != null ? wait.use : still.point().kind().use,
                Traces.fromCall(stack, still.state));
    }

    /** What the waiters and victims need from the thread. */
    private List<Claim> holdsOf(PartyLog holder) {
        Map<String, Claim> holds = new LinkedHashMap<>();
        for (Wait wait : obstacles()) {
            String name = wait.name.apply(evidence.names);
            wait.blockers.stream()
                    .filter(blocker -> PartyLog.of(blocker.thread()) == holder)
                    .forEach(blocker -> holds.computeIfAbsent(
                            name,
                            key -> new Claim(
                                    name, blocker.use(), blocker.trace().get())));
            wait.endedHolders.stream()
                    .filter(endedHolder -> endedHolder.thread() == holder)
                    .forEach(endedHolder ->
                            holds.putIfAbsent(name, new Claim(name, endedHolder.use(), endedHolder.trace())));
        }
        return List.copyOf(holds.values());
    }

    private List<Wait> obstacles() {
        return Stream.concat(waiters.stream(), victims.stream().limit(MAX_VICTIM_STACKS))
                .map(evidence::obstacleOf)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }
}
