package dev.snag.core.explore;

import dev.snag.runtime.explore.Footprint;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every schedule with at most so many preemptions, depth first (Musuvathi and Qadeer, PLDI 2007), with a dynamic
 * partial-order reduction that keeps the bound. The bound rises from zero, so the simplest failure comes first.
 *
 * <p>Where the running thread cannot go on, every other is tried. Where it can, going on is tried first, and the others
 * only if some run below shows its step to be {@linkplain ContendedSteps contended}. That loses nothing. Take a schedule
 * that preempts before a step s. If no step of another thread conflicts with s before s is taken, or blocks for want of
 * it, then s can be moved before the preemption: the outcome is the same, and no preemption is added. Otherwise, moving
 * s there gives a prefix within the bound in which the first conflicting step follows s with nothing to order them, and
 * the search sees that. This is coarser than the reduction of Coons, Musuvathi and McKinley (OOPSLA 2013), and needs
 * none of its extra backtracking points. An early time-out or a spurious wake-up counts as a preemption.
 */
final class BoundedSearch implements Search, Strategy {
    /** One choice on the present path. */
    private static final class Node {
        final Choice choice;
        final int preemptionsBefore;
        final BitSet tried = new BitSet();
        int chosen;
        boolean contended;

        Node(Choice choice, int preemptionsBefore) {
            this.choice = choice;
            this.preemptionsBefore = preemptionsBefore;
            take(choice.natural());
        }

        void take(int thread) {
            chosen = thread;
            tried.set(thread);
        }

        int preemptionsAfter() {
            return preemptionsBefore + (choice.preempts(chosen) ? 1 : 0);
        }
    }

    private final int finalBound;
    private final boolean reduces;
    private final int schedules;
    private final boolean wakesSpuriously;
    private final List<Node> path = new ArrayList<>();
    private ContendedSteps contention = newContendedSteps();
    private int bound;
    private boolean boundMattered;
    private int depth;
    private int runs;
    private boolean complete;
    private boolean diverged;

    BoundedSearch(int bound, boolean reduces, int schedules, boolean wakesSpuriously) {
        this.wakesSpuriously = wakesSpuriously;
        this.finalBound = bound;
        this.reduces = reduces;
        this.schedules = schedules;
    }

    @Override
    public @Nullable Attempt next() {
        diverged |= runs > 0 && depth < path.size();
        complete = !diverged && runs > 0 && !backtrack() && !deepen();
        if (complete || diverged || runs == schedules) {
            return null;
        }
        runs++;
        depth = 0;
        contention = newContendedSteps();
        return Attempt.of(this);
    }

    @Override
    public boolean widen() {
        return false;
    }

    @Override
    public boolean isComplete() {
        return complete;
    }

    @Override
    public boolean hasDiverged() {
        return diverged;
    }

    @Override
    public int choose(Choice choice) {
        if (depth == path.size()) {
            path.add(new Node(choice, depth == 0 ? 0 : path.get(depth - 1).preemptionsAfter()));
        } else if (!path.get(depth).choice.equals(choice)) {
            diverged = true;
            return NOBODY;
        }
        return path.get(depth++).chosen;
    }

    @Override
    public void stepped(Footprint footprint) {
        contention.add(depth - 1, path.get(depth - 1).chosen, footprint);
    }

    /** Nobody knows what its next step would have touched. */
    @Override
    public void leftBehind(int thread) {
        for (Node node : path) {
            node.contended |= node.choice.running() != thread;
        }
    }

    private ContendedSteps newContendedSteps() {
        return new ContendedSteps(step -> path.get(step).contended = true);
    }

    /** Returns whether it starts again, with one more preemption. */
    private boolean deepen() {
        boolean again = boundMattered && bound < finalBound;
        bound += again ? 1 : 0;
        boundMattered = false;
        return again;
    }

    /** Returns whether there is another path. */
    private boolean backtrack() {
        for (; !path.isEmpty(); path.remove(path.size() - 1)) {
            Node node = path.get(path.size() - 1);
            Choice choice = node.choice;
            boolean worthPreempting = node.contended || !reduces || choice.running() == NOBODY;
            boolean mayPreempt = worthPreempting && node.preemptionsBefore < bound;
            boundMattered |= worthPreempting && !mayPreempt;
            BitSet options = (BitSet) choice.ready().clone();
            options.or(choice.timeouts());
            if (wakesSpuriously) {
                options.or(choice.wakeable());
            }
            for (int thread = options.nextSetBit(0); thread >= 0; thread = options.nextSetBit(thread + 1)) {
                if (!node.tried.get(thread) && (mayPreempt || !choice.preempts(thread))) {
                    node.take(thread);
                    return true;
                }
            }
        }
        return false;
    }
}
