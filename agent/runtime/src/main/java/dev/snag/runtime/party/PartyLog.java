package dev.snag.runtime.party;

import dev.snag.runtime.Part;
import dev.snag.runtime.thread.LogicalTime;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import java.lang.ref.WeakReference;
import java.util.List;
import jdk.internal.vm.annotation.ForceInline;
import org.jspecify.annotations.Nullable;

/**
 * What one thread has done that makes it a party to the waits of others. It outlives the thread. Only the thread writes,
 * and before that its starter.
 *
 * <p>Actions are dated by a logical clock, which has one question to answer: was this handed over after that was made? It
 * ticks only when a task fails, a test begins, or a thread makes an object after it has handed something over, so most hooks
 * only read it. A tie counts as "after", which can only add parties.
 */
public final class PartyLog implements Part<ThreadState> {

    /** What a thread can do to an object. */
    public enum Verb {
        /** A latch, barrier, phaser or queue, or an object that parks threads. */
        MADE,
        /** Apart from the rest, since futures are many. */
        MADE_FUTURE,
        /** Gave a task to an executor or a timer. */
        HANDED,
        /** Set a timed task whose timer does not show what it has. */
        TIMED,
        /** Attached a stage to a future that was not complete, while it held something. */
        CHAINED,
        FILLED,
        DRAINED,
        /** At a barrier or phaser. */
        ARRIVED,
        /** Counted down, notified or signalled. */
        SIGNALLED,
        /** A thread, by the application's own call. */
        UNPARKED,
        /** Gave up a monitor, or a lock's synchroniser, to wait for a signal. */
        SUSPENDED,
        /** Began a wait that nothing else leads to. */
        AWAITED
    }

    private static final int VERBS = Verb.values().length;

    public final ThreadRecord thread;

    /** The id of the thread that started it, or zero, and when. */
    public long starter;

    public long startedAt;

    /** The starter's {@code Activity.moves} at that time, which tell what it held. */
    public int startersMoves;

    /** Its starter was inside {@code getConnection}. */
    public boolean servesConnectionPool;

    /** The id of the latest thread to interrupt it, or zero, and a count of interrupts. Written by that thread; a lost update does no harm. */
    public volatile long interrupter;

    public int interrupts;

    /** How many connections it has taken and not closed. */
    public int loans;

    /** When it last forked a task, or -1. */
    public long forkedAt = -1;

    /** Changes with every {@code park}. */
    public int parks;

    /** The time-out of the latest {@code park}, or zero. */
    public long parkNanos;

    /** The watchdog has seen the thread stand still. Written by the watchdog. */
    public boolean standsStill;

    /** The watchdog has seen it wait for input, so when it runs, it is probably handling some. Written by the watchdog. */
    public boolean readsInput;

    /** The site that is calling a constructor or {@code getConnection}, or zero. */
    public int site;

    /** The innermost data source that it is asking for a connection. */
    public @Nullable ConnectionSource borrowingFrom;

    /** The {@code ThreadPoolExecutor} whose worker it is or was. */
    public @Nullable WeakReference<Object> pool;

    /** The function of the innermost stage of a {@code CompletableFuture} that it is running. */
    public @Nullable Object stage;

    /** How many failed tasks it has searched for futures, and when it last did. */
    int searches;

    long searchNanos;

    /** The latest. */
    public @Nullable Failure failure;

    /** What it still held when it ended. */
    public List<AbandonedHold> abandonedHolds = List.of();

    public volatile boolean ended;

    private @Nullable RecentActions @Nullable [] actions;

    private long handedAt = -1;

    public PartyLog(ThreadRecord thread) {
        this.thread = thread;
    }

    @ForceInline
    public static PartyLog of(ThreadState thread) {
        return thread.partyPart instanceof PartyLog own
                ? own
                : thread.attach(ThreadState.PARTY_PART, new PartyLog(thread.record));
    }

    /** Null if it has never done that. */
    @SuppressWarnings("EnumOrdinal") // A hook cannot afford a map.
    public @Nullable RecentActions find(Verb verb) {
        @Nullable RecentActions[] known = actions;
        return known == null ? null : known[verb.ordinal()];
    }

    public void note(Verb verb, Object target) {
        of(verb).note(target, 0);
    }

    public RecentActions.Action handOver(Verb verb, Object receiver, int moves) {
        handedAt = LogicalTime.now();
        RecentActions.Action action = of(verb).note(receiver, handedAt);
        action.moves = moves;
        return action;
    }

    public void start(PartyLog started, int moves) {
        started.startersMoves = moves;
        started.servesConnectionPool = borrowingFrom != null;
        handedAt = LogicalTime.now();
        started.starter = thread.id;
        started.startedAt = handedAt;
    }

    public void fork() {
        forkedAt = handedAt = LogicalTime.now();
    }

    /** When it last handed anything over, or -1. */
    public long handedAt() {
        return handedAt;
    }

    public void made(Verb verb, Object object, int where) {
        if (handedAt == LogicalTime.now()) {
            LogicalTime.tick();
        }
        of(verb).add(object, LogicalTime.now()).site = where;
    }

    private RecentActions of(Verb verb) {
        RecentActions known = find(verb);
        return known != null ? known : begin(verb);
    }

    @SuppressWarnings("EnumOrdinal")
    private RecentActions begin(Verb verb) {
        if (actions == null) {
            actions = new RecentActions[VERBS];
        }
        RecentActions begun = new RecentActions();
        actions[verb.ordinal()] = begun;
        return begun;
    }
}
