package dev.snag.core.deadlock;

import dev.snag.runtime.Vm;
import dev.snag.runtime.party.EndedThreads;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.party.RecentActions;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.InstanceFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinWorkerThread;
import java.util.concurrent.locks.Condition;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The party logs of the live threads and of the latest to have ended, indexed by what they mention. It serves one look. */
final class PartyIndex {
    private static final int EXECUTOR_DEPTH = 4;
    private static final int MAX_STACKS = 512;

    /** Who made an object, when and where. */
    record Birth(@Nullable Object object, PartyLog maker, long time, int site) {}

    private final List<ThreadState> live;
    private final Map<Long, PartyLog> byId = new LinkedHashMap<>();
    private final Map<Long, List<PartyLog>> byStarter = new HashMap<>();
    private final Map<PartyLog.Verb, IdentityHashMap<Object, List<PartyLog>>> byAction =
            new EnumMap<>(PartyLog.Verb.class);
    private final IdentityHashMap<Object, List<PartyLog>> workers = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Birth> births = new IdentityHashMap<>();
    private final List<PartyLog> orphans = new ArrayList<>();
    private final Map<PartyLog.Verb, List<PartyLog>> forgetters = new EnumMap<>(PartyLog.Verb.class);
    private @Nullable IdentityHashMap<Object, Birth> stages;

    PartyIndex(List<ThreadState> live) {
        this.live = live;
        EndedThreads.all().forEach(partyLog -> byId.put(partyLog.thread.id, partyLog));
        live.forEach(thread -> byId.put(thread.record.id, PartyLog.of(thread)));
        for (PartyLog partyLog : byId.values()) {
            byStarter
                    .computeIfAbsent(partyLog.starter, key -> new ArrayList<>())
                    .add(partyLog);
            if (partyLog.starter != 0 && !partyLog.ended && !byId.containsKey(partyLog.starter)) {
                orphans.add(partyLog);
            }
            Object pool = poolOf(partyLog);
            if (pool != null) {
                workers.computeIfAbsent(pool, key -> new ArrayList<>()).add(partyLog);
            }
            for (PartyLog.Verb verb : List.of(PartyLog.Verb.MADE, PartyLog.Verb.MADE_FUTURE)) {
                actionsOf(partyLog, verb)
                        .forEach(action ->
                                births.put(action.get(), new Birth(action.get(), partyLog, action.time, action.site)));
            }
        }
        births.remove(null);
        byStarter.values().forEach(children -> children.sort(Comparator.comparingLong(child -> child.startedAt)));
    }

    static List<RecentActions.Action> actionsOf(PartyLog partyLog, PartyLog.Verb verb) {
        RecentActions actions = partyLog.find(verb);
        return actions == null ? List.of() : actions.all();
    }

    static boolean hasForgotten(PartyLog partyLog, PartyLog.Verb verb, long since) {
        RecentActions actions = partyLog.find(verb);
        return actions != null && actions.hasForgottenSince(since);
    }

    /** The JDK's pool that the thread works for, or did. */
    static @Nullable Object poolOf(PartyLog partyLog) {
        ThreadState state = partyLog.thread.state();
        if (state != null && state.thread instanceof ForkJoinWorkerThread) {
            return Pools.of(state);
        }
        return partyLog.pool == null ? null : partyLog.pool.get();
    }

    Collection<PartyLog> all() {
        return byId.values();
    }

    List<PartyLog> startedBy(PartyLog starter) {
        return byStarter.getOrDefault(starter.thread.id, List.of());
    }

    /** Those that it has started at that time or later. A server may have started very many before. */
    List<PartyLog> startedSince(PartyLog starter, long time) {
        List<PartyLog> children = startedBy(starter);
        int first = 0;
        for (int end = children.size(); first < end; ) {
            int middle = (first + end) >>> 1;
            if (children.get(middle).startedAt < time) {
                first = middle + 1;
            } else {
                end = middle;
            }
        }
        return children.subList(first, children.size());
    }

    /** The live threads whose starter is forgotten, and which so may be anybody's offspring. */
    List<PartyLog> orphans() {
        return orphans;
    }

    List<PartyLog> whoHas(PartyLog.Verb verb, Object target) {
        return byAction.computeIfAbsent(verb, this::index).getOrDefault(target, List.of());
    }

    /** Those that have done it to more objects than they remember. */
    List<PartyLog> whoHasForgotten(PartyLog.Verb verb) {
        return forgetters.computeIfAbsent(
                verb,
                key -> all().stream().filter(log -> hasForgotten(log, verb, 0)).toList());
    }

    /** Those that have waited on the monitor, or on the condition's lock. */
    List<PartyLog> wokenBy(Object signalled) {
        Object lock = signalled instanceof Condition ? InstanceFields.reference(signalled, "this$0") : signalled;
        return lock == null ? List.of() : whoHas(PartyLog.Verb.SUSPENDED, lock);
    }

    /** Those that have given one of the JDK's pools a task. */
    List<PartyLog> feedersOf(Object pool) {
        return whoHas(PartyLog.Verb.HANDED, pool);
    }

    /** All that have been given a task. */
    Set<Object> executors() {
        return byAction.computeIfAbsent(PartyLog.Verb.HANDED, this::index).keySet();
    }

    @Nullable
    PartyLog withId(long id) {
        return byId.get(id);
    }

    boolean descendsFrom(PartyLog thread, PartyLog ancestor) {
        return Stream.iterate(withId(thread.starter), Objects::nonNull, each -> withId(each.starter))
                .anyMatch(each -> each == ancestor);
    }

    /** A stage that the JDK made was born with the earliest of the application's futures that it depends on. */
    @Nullable
    Birth birthOf(Object object) {
        Birth own = births.get(object);
        if (own != null || !(object instanceof CompletableFuture)) {
            return own;
        }
        if (stages == null) {
            IdentityHashMap<Object, Birth> found = new IdentityHashMap<>();
            births.forEach((source, birth) -> Futures.withDependents(source)
                    .forEach(stage -> found.merge(stage, birth, (one, other) -> one.time <= other.time ? one : other)));
            stages = found;
        }
        return stages.get(object);
    }

    /** The threads that run an executor's tasks. A library's executor is taken to have the threads that it refers to. */
    List<PartyLog> workersOf(Object executor) {
        if (Pools.isJdks(executor)) {
            return workers.getOrDefault(executor, List.of());
        }
        return workers.computeIfAbsent(
                executor,
                key -> FieldWalk.from(executor, EXECUTOR_DEPTH).stream()
                        .map(each -> each instanceof Thread thread ? Threads.find(thread) : null)
                        .filter(Objects::nonNull)
                        .map(thread -> PartyLog.of(thread))
                        .toList());
    }

    /** For an executor that borrows its threads: those that are in its class's code. Null if they are too many to ask. */
    @Nullable
    List<PartyLog> runningCodeOf(Object executor) {
        if (live.size() > MAX_STACKS) {
            return null;
        }
        List<String> family = Stream.<Class<?>>iterate(
                        executor.getClass(), type -> !Vm.isJdk(type), Class::getSuperclass)
                .map(type -> type.getName() + "$")
                .toList();
        return live.stream()
                .filter(thread -> Arrays.stream(thread.thread.getStackTrace())
                        .anyMatch(frame -> family.stream().anyMatch((frame.getClassName() + "$")::startsWith)))
                .map(thread -> PartyLog.of(thread))
                .toList();
    }

    private IdentityHashMap<Object, List<PartyLog>> index(PartyLog.Verb verb) {
        IdentityHashMap<Object, List<PartyLog>> index = new IdentityHashMap<>();
        for (PartyLog partyLog : byId.values()) {
            for (RecentActions.Action action : actionsOf(partyLog, verb)) {
                index.computeIfAbsent(action.get(), key -> new ArrayList<>()).add(partyLog);
            }
        }
        index.remove(null);
        return index;
    }
}
