package dev.snag.core.deadlock;

import dev.snag.console.SnagMXBean;
import dev.snag.console.SnagMXBean.Claim;
import dev.snag.core.report.Finding;
import dev.snag.core.report.JsonFormat;
import dev.snag.core.report.LockNames;
import dev.snag.runtime.code.Stacks;
import dev.snag.runtime.code.Trace;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.ThreadState;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Every hold and wait, for people to look at. Threads are copied one after another while they run, so unlike a finding
 * this may show a mix of moments.
 */
public final class LiveGraph {
    private static final int MAX_THREADS = 20_000;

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

    private LiveGraph(Snapshots snapshots, LockNames names, Set<ThreadState> deadlocked) {
        this.graph = snapshots.everything();
        this.snapshots = snapshots;
        this.names = names;
        this.deadlocked = deadlocked;
    }

    static SnagMXBean.LockGraph of(Snapshots snapshots, LockNames names, Set<ThreadState> deadlocked) {
        return new LiveGraph(snapshots, names, deadlocked).build();
    }

    public static List<String> stackOf(long threadId) {
        return LiveThreads.all().stream()
                .filter(thread -> JvmInsights.idOf(thread.thread) == threadId)
                .flatMap(thread -> Stacks.of(thread.thread.getStackTrace()).frames().stream())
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
                listed.stream().map(this::nodeOf).toList(),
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
            for (Wait.Blocker holder : followed.add(wait) ? wait.blockers : List.<Wait.Blocker>of()) {
                if (holder.use() != Finding.Use.QUEUE) {
                    add(draft.holders, holder.thread(), modeOf(holder.use()), Trace.UNKNOWN, 0);
                }
            }
        } else if (thread.jvmState == Thread.State.RUNNABLE) {
            return;
        } else if (wanted != null) {
            add(
                    draftOf(wanted).waiters,
                    thread.state,
                    thread.suspended ? modeOf(Finding.Use.REENTRY) : modeOf(wanted),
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
            case WORKER -> "pool";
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

    private static void add(Map<String, Claim> claims, ThreadState thread, String mode, Trace trace, long millis) {
        String site = trace.frames().isEmpty() ? "" : trace.frames().get(0).toString();
        claims.putIfAbsent(
                thread.record.id + mode,
                new Claim(JvmInsights.idOf(thread.thread), thread.record.name(), mode, site, millis));
    }

    private static boolean anyOf(Map<String, Claim> claims, Set<Long> threads) {
        return claims.values().stream().anyMatch(claim -> threads.contains(claim.threadId()));
    }

    private static String modeOf(ThreadView.Held hold) {
        return modeOf(
                Finding.Use.ofLock(hold.lock() != null && hold.lock().label.hasModes(), hold.shared()));
    }

    private static String modeOf(Finding.Use use) {
        return use == Finding.Use.REENTRY ? "signal" : JsonFormat.keyOf(use);
    }

    /** A synchroniser parks its threads on a nested class, such as {@code CountDownLatch$Sync}. */
    private static String nameOfBlocker(Object blocker) {
        return LockNames.simpleName(blocker.getClass().getName().replaceFirst("\\$\\w*Sync$", ""));
    }
}
