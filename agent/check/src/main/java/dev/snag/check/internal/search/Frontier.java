package dev.snag.check.internal.search;

import dev.snag.check.Call;
import dev.snag.check.Model;
import dev.snag.check.Operation;
import dev.snag.check.Outcome;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/**
 * Which operations are in the order so far, and which may come next.
 *
 * <p>Operations are numbered: the completed ones by response, then the pending ones by invocation. The completed ones
 * lie in {@link Lanes}, each of which is ordered within itself. So a count for each lane names the ordered set exactly,
 * in a word or two however long the history is, and only the lanes' heads can come next.
 */
final class Frontier {
    static final int NONE = -1;

    private record Kind(Call call, Outcome outcome) {}

    final Operation[] operations;

    /** For each operation, the first that the model cannot tell from it. */
    final int[] kinds;

    /** Each lane's first unordered operation, or {@code completed} if it has none. */
    final int[] heads;

    /** The lanes' counts, packed. */
    final long[] progress;

    /** A bit for each pending operation in the order. It is empty if they can be reused. */
    final long[] pendingUsed;

    private final int completed;
    private final boolean realTime;
    private final Lanes lanes;
    private final long[] invoked;
    private final boolean[] observes;

    /** For a pending operation, one that must be in the order before it, or NONE. */
    private final int[] prerequisite;

    private int unordered;

    Frontier(Model<?> model, List<Operation> all, Consistency consistency, boolean reusesPending) {
        operations = all.stream()
                .filter(each -> !each.isPending() || !model.onlyObserves(each.call(), each.outcome()))
                .sorted(Comparator.comparingLong(Operation::returned).thenComparingLong(Operation::invoked))
                .toArray(Operation[]::new);
        invoked = new long[operations.length];
        observes = new boolean[operations.length];
        kinds = new int[operations.length];
        Map<Kind, Integer> firsts = new HashMap<>();
        for (int i = 0; i < operations.length; i++) {
            Call call = model instanceof Foresighted.Merging merging
                    ? merging.representativeOf(operations[i].call())
                    : operations[i].call();
            kinds[i] = Objects.requireNonNullElse(firsts.putIfAbsent(new Kind(call, operations[i].outcome()), i), i);
            invoked[i] = operations[i].invoked();
            observes[i] = model.onlyObserves(operations[i].call(), operations[i].outcome());
            unordered += operations[i].isPending() ? 0 : 1;
        }
        completed = unordered;
        realTime = consistency == Consistency.LINEARIZABLE;
        lanes = realTime ? Lanes.byTime(operations, completed) : Lanes.byThread(operations, completed);
        heads = lanes.firsts();
        progress = new long[lanes.words()];
        pendingUsed = new long[reusesPending ? 0 : (operations.length - completed + Long.SIZE - 1) / Long.SIZE];
        prerequisite = realTime ? earlierEqualCalls() : earlierCallsOfThread();
    }

    boolean isComplete() {
        return unordered == 0;
    }

    boolean isPending(int operation) {
        return operation >= completed;
    }

    /** An operation invoked after this time has to wait for one that is not yet in the order. */
    long horizon() {
        int first = completed;
        for (int head : heads) {
            first = Math.min(first, head);
        }
        return realTime ? operations[first].returned() : Long.MAX_VALUE;
    }

    boolean isReadyObserver(int head, long horizon) {
        return head < completed && observes[head] && invoked[head] <= horizon;
    }

    /** The lowest-numbered operation above {@code last} that may come next and is no observer, or NONE. */
    int nextUpdate(int last, long horizon) {
        int next = last;
        do {
            next = nextHead(next, horizon);
        } while (next < completed && realTime && hasMoreUrgentTwin(next, horizon));
        if (next < completed) {
            return next;
        }
        for (next = Math.max(last + 1, completed); next < operations.length && invoked[next] <= horizon; next++) {
            if (!isOrdered(next)
                    && (prerequisite[next - completed] == NONE || isOrdered(prerequisite[next - completed]))) {
                return next;
            }
        }
        return NONE;
    }

    void take(int operation) {
        if (isPending(operation)) {
            flipPending(operation);
        } else {
            heads[lanes.of(operation)] = lanes.after(operation);
            lanes.count(operation, 1, progress);
            unordered--;
        }
    }

    /** Undoes the last {@link #take}. */
    void putBack(int operation) {
        if (isPending(operation)) {
            flipPending(operation);
        } else {
            heads[lanes.of(operation)] = operation;
            lanes.count(operation, -1, progress);
            unordered++;
        }
    }

    private int nextHead(int last, long horizon) {
        int next = completed;
        for (int head : heads) {
            if (head > last && head < next && !observes[head] && invoked[head] <= horizon) {
                next = head;
            }
        }
        return next;
    }

    private boolean hasMoreUrgentTwin(int operation, long horizon) {
        for (int head : heads) {
            if (head < operation && kinds[head] == kinds[operation] && invoked[head] <= horizon) {
                return true;
            }
        }
        return false;
    }

    private boolean isOrdered(int operation) {
        if (!isPending(operation)) {
            return heads[lanes.of(operation)] > operation;
        }
        int bit = operation - completed;
        return pendingUsed.length > 0 && (pendingUsed[bit / Long.SIZE] & (1L << bit)) != 0;
    }

    private void flipPending(int operation) {
        int bit = operation - completed;
        if (pendingUsed.length > 0) {
            pendingUsed[bit / Long.SIZE] ^= 1L << bit;
        }
    }

    private int[] earlierEqualCalls() {
        int[] earlier = new int[operations.length - completed];
        Map<Integer, Integer> latest = new HashMap<>();
        for (int i = completed; i < operations.length; i++) {
            earlier[i - completed] = Objects.requireNonNullElse(latest.put(kinds[i], i), NONE);
        }
        return earlier;
    }

    private int[] earlierCallsOfThread() {
        Map<String, TreeMap<Long, Integer>> byThread = new HashMap<>();
        for (int i = 0; i < completed; i++) {
            byThread.computeIfAbsent(operations[i].thread(), thread -> new TreeMap<>())
                    .put(invoked[i], i);
        }
        int[] earlier = new int[operations.length - completed];
        for (int i = completed; i < operations.length; i++) {
            TreeMap<Long, Integer> own = byThread.get(operations[i].thread());
            Map.Entry<Long, Integer> before = own == null ? null : own.lowerEntry(invoked[i]);
            earlier[i - completed] = before == null ? NONE : before.getValue();
        }
        return earlier;
    }
}
