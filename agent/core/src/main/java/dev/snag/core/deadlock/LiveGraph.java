package dev.snag.core.deadlock;

import dev.snag.console.SnagMXBean;
import dev.snag.console.SnagMXBean.Claim;
import dev.snag.core.finding.LockNames;
import dev.snag.core.finding.Use;
import dev.snag.core.report.JsonFormat;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every hold and wait, for people to look at. Threads are copied one after another while they run, so unlike a finding
 * this may show a mix of moments.
 */
public final class LiveGraph {
    private static final int MAX_THREADS = 20_000;
    private static final int MAX_PARTIES = 24;

    /** Reading what a thread waits for stops it for a moment, once. The rest have their turn next time. */
    private static final int MAX_NEW_STACKS = 200;

    /** A resource while its claims are gathered. One thread claims it in each mode only once. */
    private record Draft(String id, String name, String kind, Map<String, Claim> holders, Map<String, Claim> waiters) {}

    private final WaitGraph graph;
    private final LockNames names;
    private final Snapshots snapshots;
    private final Set<ThreadState> deadlocked;
    private final IdentityHashMap<Object, Draft> monitors = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Draft> others = new IdentityHashMap<>();
    private final List<Draft> drafts = new ArrayList<>();
    private final Set<Wait> followed = new HashSet<>();

    private final HangEvidence evidence;
    private final Set<PartyLog> ended = new LinkedHashSet<>();
    private int newStacks;

    private LiveGraph(Snapshots snapshots, LockNames names, Set<ThreadState> deadlocked, HangEvidence evidence) {
        this.evidence = evidence;
        this.graph = evidence.graph();
        this.snapshots = snapshots;
        this.names = names;
        this.deadlocked = deadlocked;
    }

    static SnagMXBean.LockGraph of(
            Snapshots snapshots, LockNames names, Set<ThreadState> deadlocked, HangEvidence evidence) {
        return new LiveGraph(snapshots, names, deadlocked, evidence).build();
    }

    public static List<String> stackOf(long threadId) {
        return LiveThreads.all().stream()
                .filter(thread -> JvmInsights.idOf(thread.thread) == threadId)
                .flatMap(thread -> Stacks.of(StacksBeforeAttach.stackOf(thread.thread)).frames().stream())
                .map(StackTraceElement::toString)
                .toList();
    }

    private SnagMXBean.LockGraph build() {
        Collection<ThreadView> all = graph.snapshot.waiting.values();
        List<ThreadView> listed = all.stream()
                .sorted(Comparator.comparing(this::isDispensable).thenComparing(thread -> thread.state.record.id))
                .limit(MAX_THREADS)
                .toList();
        for (ThreadView thread : listed) {
            thread.holds.forEach(hold -> add(draftOf(hold).holders, thread.state, modeOf(hold), hold.trace(), 0));
        }
        listed.forEach(this::addWait);
        Set<Long> stuck = deadlocked.stream()
                .map(thread -> JvmInsights.idOf(thread.thread))
                .collect(Collectors.toSet());
        return new SnagMXBean.LockGraph(
                Stream.concat(listed.stream().map(this::nodeOf), ended.stream().map(LiveGraph::nodeOf))
                        .toList(),
                drafts.stream()
                        .map(draft -> new SnagMXBean.Resource(
                                draft.id,
                                draft.name,
                                draft.kind,
                                anyOf(draft.holders, stuck) && anyOf(draft.waiters, stuck),
                                List.copyOf(draft.holders.values()),
                                List.copyOf(draft.waiters.values())))
                        .toList(),
                all.size() - listed.size());
    }

    private boolean isDispensable(ThreadView thread) {
        return !deadlocked.contains(thread.state) && thread.holds.isEmpty();
    }

    private void addWait(ThreadView thread) {
        Wait wait = graph.findWait(thread.state);
        ThreadView.Held wanted = thread.wanted;
        Object blocker = thread.awaited != null ? thread.awaited : LockSupport.getBlocker(thread.state.thread);
        Trace site = wanted == null ? Trace.UNKNOWN : wanted.trace();
        long millis = snapshots.millisStill(thread.state);
        if (wait != null) {
            Draft draft = draftOf(wait, wanted);
            add(draft.waiters, thread.state, modeOf(wait.use), site, millis);
            if (followed.add(wait)) {
                addHolders(draft, wait);
            }
        } else if (thread.jvmState == Thread.State.RUNNABLE || addUnowned(thread)) {
            return;
        } else if (wanted != null) {
            add(
                    draftOf(wanted).waiters,
                    thread.state,
                    thread.suspended ? modeOf(Use.REENTRY) : modeOf(wanted),
                    site,
                    millis);
        } else if (blocker != null) {
            add(
                    draft(others, blocker, () -> nameOfBlocker(blocker), "other").waiters,
                    thread.state,
                    "parked",
                    site,
                    millis);
        }
    }

    private void addHolders(Draft draft, Wait wait) {
        for (Wait.Blocker holder : wait.blockers) {
            if (holder.use() != Use.QUEUE) {
                add(draft.holders, holder.thread(), modeOf(holder.use()), Trace.UNKNOWN, 0);
            }
        }
        wait.endedHolders.forEach(holder -> add(draft.holders, holder.thread(), modeOf(holder.use()), holder.trace()));
    }

    /** Returns whether the thread waits for a latch, barrier, future or queue. Its parties stand in for holders. */
    private boolean addUnowned(ThreadView thread) {
        StillThread still = evidence.stillThreads.of(thread.state);
        if (still == null
                || still.looks() == 0
                || !still.lasts()
                || (!still.hasPoint() && newStacks++ >= MAX_NEW_STACKS)) {
            return false;
        }
        WaitPoint point = still.point();
        Object object = point.object();
        String kind = switch (point.kind()) {
            case LATCH -> "latch";
            case BARRIER -> "barrier";
            case FUTURE -> "future";
            case ROOM, MESSAGE -> "queue";
            default -> null;
        };
        if (kind == null || object == null) {
            return false;
        }
        Draft draft = draft(others, object, () -> names.ofObject(object), kind);
        add(
                draft.waiters,
                thread.state,
                modeOf(point.kind().use),
                Trace.UNKNOWN,
                TimeUnit.NANOSECONDS.toMillis(still.nanos()));
        if (point.kind().isWork && draft.waiters.size() <= MAX_PARTIES) {
            evidence.partiesOf(still).known.keySet().stream()
                    .limit(Math.max(0, MAX_PARTIES - draft.holders.size()))
                    .forEach(party -> add(draft.holders, party, "party", Trace.UNKNOWN));
        }
        return true;
    }

    private void add(Map<String, Claim> claims, PartyLog thread, String mode, Trace trace) {
        ThreadState state = thread.ended ? null : thread.thread.state();
        if (state != null) {
            add(claims, state, mode, trace, 0);
        } else {
            ended.add(thread);
            claims.putIfAbsent(
                    thread.thread.id + mode,
                    new Claim(nodeOf(thread).id(), thread.thread.name(), mode, siteOf(trace), 0));
        }
    }

    private Draft draftOf(ThreadView.Held hold) {
        return draft(
                hold.monitor() ? monitors : others,
                hold.target(),
                () -> hold.name(names),
                hold.monitor() ? "monitor" : "lock");
    }

    private Draft draftOf(Wait wait, ThreadView.@Nullable Held wanted) {
        String kind = switch (wait.use) {
            case PERMIT -> "semaphore";
            case TERMINATION -> "thread";
            case RESULT -> "future";
            case WORKER, CONNECTION, CARRIER -> "pool";
            case INITIALIZATION -> "class";
            default ->
                (wanted != null
                                ? wanted.monitor()
                                : monitors.containsKey(wait.resource) || wait.resource instanceof String)
                        ? "monitor"
                        : "lock";
        };
        return draft(kind.equals("monitor") ? monitors : others, wait.resource, () -> wait.name.apply(names), kind);
    }

    private Draft draft(IdentityHashMap<Object, Draft> known, Object resource, Supplier<String> name, String kind) {
        return known.computeIfAbsent(resource, key -> {
            drafts.add(new Draft("r" + drafts.size(), name.get(), kind, new LinkedHashMap<>(), new LinkedHashMap<>()));
            return drafts.get(drafts.size() - 1);
        });
    }

    private SnagMXBean.ThreadNode nodeOf(ThreadView thread) {
        ThreadState state = thread.state;
        return new SnagMXBean.ThreadNode(
                JvmInsights.idOf(state.thread),
                state.record.name(),
                thread.jvmState.name(),
                state.record.virtual,
                deadlocked.contains(state));
    }

    /** The JVM has no id for it any more. */
    private static SnagMXBean.ThreadNode nodeOf(PartyLog ended) {
        ThreadRecord thread = ended.thread;
        return new SnagMXBean.ThreadNode(
                -1 - thread.id, thread.name(), Thread.State.TERMINATED.name(), thread.virtual, false);
    }

    private static String siteOf(Trace trace) {
        return trace.frames().isEmpty() ? "" : trace.frames().get(0).toString();
    }

    private static void add(Map<String, Claim> claims, ThreadState thread, String mode, Trace trace, long millis) {
        claims.putIfAbsent(
                thread.record.id + mode,
                new Claim(JvmInsights.idOf(thread.thread), thread.record.name(), mode, siteOf(trace), millis));
    }

    private static boolean anyOf(Map<String, Claim> claims, Set<Long> threads) {
        return claims.values().stream().anyMatch(claim -> threads.contains(claim.threadId()));
    }

    private static String modeOf(ThreadView.Held hold) {
        return modeOf(Use.ofLock(hold.lock() != null && hold.lock().label.hasModes(), hold.shared()));
    }

    private static String modeOf(Use use) {
        return use == Use.REENTRY ? "signal" : JsonFormat.keyOf(use);
    }

    /** A synchroniser parks its threads on a nested class, such as {@code CountDownLatch$Sync}. */
    private static String nameOfBlocker(Object blocker) {
        return LockNames.simpleName(blocker.getClass().getName().replaceFirst("\\$\\w*Sync$", ""));
    }
}
