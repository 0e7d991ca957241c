package dev.snag.core.finding;

import dev.snag.runtime.code.Trace;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.Hashes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One bug, with all that a person needs to fix it. It holds names and locations, never the application's values.
 *
 * <p>The command line reads findings in a JVM that has no runtime, so no component may be of one of its types.
 *
 * @param id the same across runs, machines and edits that move lines
 * @param summary what happened, in a sentence
 * @param advice the likely fix, in a sentence
 * @param accesses a race's earlier and later access; otherwise empty
 * @param edges the members of a cycle; otherwise empty
 * @param victims threads that are stuck behind a deadlock without being part of it
 * @param assumptions what must be true of the program for the finding to hold
 * @param parties in a hang, the other threads that might have ended the wait
 * @param ended whether the threads of a stall have moved on
 */
public record Finding(
        String id,
        Kind kind,
        Severity severity,
        String subject,
        String summary,
        String advice,
        List<Access> accesses,
        List<Edge> edges,
        List<Victim> victims,
        List<String> assumptions,
        List<Party> parties,
        boolean ended) {

    public Finding(
            String id,
            Kind kind,
            Severity severity,
            String subject,
            String summary,
            String advice,
            List<Access> accesses,
            List<Edge> edges,
            List<Victim> victims,
            List<String> assumptions) {
        this(id, kind, severity, subject, summary, advice, accesses, edges, victims, assumptions, List.of(), false);
    }

    /** The kinds of bug. It is no enum, since a later release's report may hold others. Each known kind is one object. */
    public static final class Kind {
        private static final List<Kind> KNOWN = new ArrayList<>();

        public static final Kind DATA_RACE = known("data-race", "data race");
        public static final Kind DEADLOCK = known("deadlock", "deadlock");
        public static final Kind LOCK_ORDER = known("lock-order", "lock-order inversion");
        public static final Kind LIVELOCK = known("livelock", "livelock");
        public static final Kind STALL = known("stall", "stall");

        /** The known kinds as they are declared, and then the others by key. */
        public static final Comparator<Kind> ORDER = new Comparator<>() {
            @Override
            public int compare(Kind one, Kind other) {
                return one.rank != other.rank ? Integer.compare(one.rank, other.rank) : one.key.compareTo(other.key);
            }
        };

        public final String key;
        public final String title;
        private final int rank;

        private Kind(String key, String title, int rank) {
            this.key = key;
            this.title = title;
            this.rank = rank;
        }

        private static Kind known(String key, String title) {
            Kind kind = new Kind(key, title, KNOWN.size());
            KNOWN.add(kind);
            return kind;
        }

        /** The known kinds. */
        public static Kind[] values() {
            return KNOWN.toArray(new Kind[0]);
        }

        /** The known kind with this key, if there is one. */
        public static @Nullable Kind withKey(String key) {
            return KNOWN.stream()
                    .filter(kind -> kind.key.equals(key))
                    .findFirst()
                    .orElse(null);
        }

        /** The kind that a report names, known or not. */
        public static Kind reportedAs(String key) {
            Kind known = withKey(key);
            return known != null ? known : new Kind(key, key, Integer.MAX_VALUE);
        }

        public boolean isKnown() {
            return rank < KNOWN.size();
        }

        @Override
        public String toString() {
            return key;
        }
    }

    /** A note is a true race that is probably harmless, or a stall. */
    public enum Severity {
        ERROR,
        NOTE
    }

    /** Who started a thread, and where. */
    public record Origin(String starter, Stack trace) {}

    /**
     * A thread.
     *
     * @param origin null if it is not known
     * @param test the test or test class that it was working for, if any
     * @param scope that test's number in this JVM, or zero
     * @param leftBy the test that started it or gave it its task, if that test had finished
     */
    public record Actor(
            String name,
            @Nullable Origin origin,
            @Nullable String test,
            long scope,
            @Nullable String leftBy) {
        public Actor(String name, @Nullable Origin origin, @Nullable String test, long scope) {
            this(name, origin, test, scope, null);
        }

        public Actor(String name, @Nullable Origin origin) {
            this(name, origin, null, 0);
        }

        /** The thread as it is now. */
        public static Actor of(@Nullable ThreadRecord thread) {
            ThreadState state = thread == null ? null : thread.state();
            return of(thread, state == null ? null : Attribution.actingFor(state))
                    .leftBy(Attribution.ifFinished(thread == null ? null : thread.scope));
        }

        public Actor leftBy(@Nullable String finishedTest) {
            return new Actor(name, origin, test, scope, finishedTest);
        }

        public static Actor of(@Nullable ThreadRecord thread, @Nullable Scope scope) {
            if (thread == null) {
                return new Actor("unknown", null);
            }
            ThreadRecord.Origin start = thread.origin();
            Origin origin = start == null ? null : new Origin(start.starter(), Stack.of(start.trace()));
            return scope == null
                    ? new Actor(thread.name(), origin)
                    : new Actor(thread.name(), origin, scope.name, scope.id);
        }
    }

    /**
     * One side of a race.
     *
     * @param call the JDK method through which it was made, if any
     * @param locks null if they are not known
     */
    public record Access(
            Actor thread,
            boolean write,
            @Nullable String call,
            Stack trace,
            @Nullable List<String> locks) {
        public Access(Actor thread, boolean write, @Nullable String call, Trace trace, @Nullable List<String> locks) {
            this(thread, write, call, Stack.of(trace), locks);
        }
    }

    /** A resource, how it is held or wanted, and where. */
    public record Claim(String resource, Use use, Stack trace) {
        public Claim(String resource, Use use, Trace trace) {
            this(resource, use, Stack.of(trace));
        }
    }

    /** How a thread holds or wants a resource. */
    public enum Use {
        EXCLUSIVE("holds %s", "wants %s"),
        READ("holds %s for reading", "wants %s for reading"),
        WRITE("holds %s for writing", "wants %s for writing"),
        QUEUE("is queued ahead of readers on %s", "wants %s"),
        REENTRY("holds %s", "must take back %s after waiting on it"),
        PERMIT("holds a permit of %s", "wants a permit of %s"),
        TERMINATION("has yet to end", "waits for %s to end"),
        RESULT("is computing %s", "waits for %s"),
        WORKER("is a worker of %s", "waits for a task that is queued on %s"),
        INITIALIZATION("is initialising %s", "waits for %s to be initialised"),
        CONNECTION("holds a connection of %s", "waits for a connection of %s"),
        CARRIER("pins a carrier of %s", "waits for a carrier of %s"),
        TURN("is next in line for %s", "wants %s"),
        COUNTDOWN("has %s", "waits for %s"),
        ARRIVAL("has %s", "waits for the other parties of %s"),
        ROOM("has %s", "waits for room in %s"),
        MESSAGE("has %s", "waits for an element of %s"),
        SIGNAL("has %s", "waits for a signal on %s");

        private final String holding;
        private final String wanting;

        Use(String holding, String wanting) {
            this.holding = holding;
            this.wanting = wanting;
        }

        public static Use ofLock(boolean hasModes, boolean shared) {
            return shared ? READ : hasModes ? WRITE : EXCLUSIVE;
        }

        public String holding(String resource) {
            return holding.replace("%s", resource);
        }

        public String wanting(String resource) {
            return wanting.replace("%s", resource);
        }

        /** What follows "waits for". */
        public String awaited(String resource) {
            return wanting.replaceFirst("^(wants|waits for|must take back) ", "")
                    .replace("%s", resource);
        }
    }

    /** Why a thread is a party to a wait. */
    public enum Role {
        HOLDER("which holds it", "which hold it"),
        STARTED("which was started after that was made", "which were started after that was made"),
        WORKER("which runs its tasks", "which run its tasks"),
        SIGNALLER("which has signalled it before", "which have signalled it before"),
        ARRIVER("which has arrived there before", "which have arrived there before"),
        DRAINER("which has drained it before", "which have drained it before"),
        FILLER("which has filled it before", "which have filled it before"),
        OTHER("", "");

        private final String one;
        private final String many;

        Role(String one, String many) {
            this.one = one;
            this.many = many;
        }

        public String describe(boolean several) {
            return several ? many : one;
        }
    }

    /** What has become of a party. */
    public enum Fate {
        DIED("died of %s", "died of %s"),
        TASK_FAILED("had a task fail with %s", "had tasks fail with %s"),
        ENDED("has ended", "have ended"),
        IDLE("is idle", "are idle"),
        WAITING("is waiting too", "are waiting too"),
        SLEEPING("is in a timed wait", "are in timed waits"),
        RUNNING("is running", "are running");

        private final String one;
        private final String many;

        Fate(String one, String many) {
            this.one = one;
            this.many = many;
        }

        public String describe(boolean several, String exception) {
            return (several ? many : one).replace("%s", exception);
        }
    }

    /**
     * A thread that might have ended a wait.
     *
     * @param exception the class of what ended it or its task, if anything did
     * @param trace that exception's stack, or else the thread's own, if it has one
     * @param holds what the waiters need from it
     */
    public record Party(
            Actor thread, Role role, Fate fate, @Nullable String exception, Stack trace, List<Claim> holds) {
        public Party(Actor thread, Role role, Fate fate, @Nullable String exception, Trace trace, List<Claim> holds) {
            this(thread, role, fate, exception, Stack.of(trace), holds);
        }

        /** Such as "died of java.lang.IllegalStateException". */
        public String outcome() {
            return fate.describe(false, exception == null ? "" : exception);
        }
    }

    /** One thread of a cycle: what others need from it, and what it needs. */
    public record Edge(Actor thread, List<Claim> holds, Claim wants) {}

    public record Victim(Actor thread, Claim wants) {}

    public static Finding cycle(String id, Kind kind, String subject, String summary, String advice, List<Edge> edges) {
        Severity severity = kind == Kind.STALL ? Severity.NOTE : Severity.ERROR;
        return new Finding(id, kind, severity, subject, summary, advice, List.of(), edges, List.of(), List.of());
    }

    public Finding with(String newId, List<Victim> newVictims, List<String> newAssumptions) {
        return new Finding(
                newId,
                kind,
                severity,
                subject,
                summary,
                advice,
                accesses,
                edges,
                newVictims,
                newAssumptions,
                parties,
                ended);
    }

    public Finding withSummary(String newSummary) {
        return new Finding(
                id, kind, severity, subject, newSummary, advice, accesses, edges, victims, assumptions, parties, ended);
    }

    public Finding withParties(List<Party> newParties) {
        return new Finding(
                id, kind, severity, subject, summary, advice, accesses, edges, victims, assumptions, newParties, ended);
    }

    public Finding asEnded() {
        return new Finding(
                id, kind, severity, subject, summary, advice, accesses, edges, victims, assumptions, parties, true);
    }

    public List<Actor> actors() {
        return Stream.concat(
                        accesses.stream().map(Access::thread), edges.stream().map(Edge::thread))
                .toList();
    }

    /** The stack of each access and acquisition. */
    public List<Stack> stacks() {
        Stream<Claim> claims =
                edges.stream().flatMap(edge -> Stream.concat(Stream.of(edge.wants()), edge.holds().stream()));
        return Stream.concat(accesses.stream().map(Access::trace), claims.map(Claim::trace))
                .toList();
    }

    /** Such as "data race on bank.Account.balance". */
    public String title() {
        return kind.title + " on " + subject;
    }

    /** Whether threads are stuck in it, or were about to be. */
    public boolean isHang() {
        return kind == Kind.DEADLOCK || kind == Kind.LIVELOCK || kind == Kind.STALL;
    }

    public boolean isError() {
        return severity == Severity.ERROR;
    }

    /** A digest of the kind and of facts that have no line numbers, in any order. */
    public static String idOf(Kind kind, Collection<String> facts) {
        long hash = 0;
        for (String fact : new TreeSet<>(facts)) {
            for (int i = 0; i < fact.length(); i++) {
                hash = Hashes.mix(hash, fact.charAt(i));
            }
            hash = Hashes.mix(hash, -1);
        }
        return kind.key + "-" + HexFormat.of().toHexDigits(hash).substring(0, 12);
    }
}
