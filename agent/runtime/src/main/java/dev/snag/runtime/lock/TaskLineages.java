package dev.snag.runtime.lock;

import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.WeakIdentityTable;
import org.jspecify.annotations.Nullable;

/**
 * Carries a {@link Lineage} with a task: submitting it orders like {@code start}, and getting its result like
 * {@code join}.
 *
 * <p>Tasks are far more numerous than threads, so two things are bounded. A thread records its familiar nestings anew
 * for only a few tasks, and for a few more whenever any thread records a novel one, which is when they could close a
 * cycle. And a lineage that a thread has passed on very often is <em>settled</em>: it comes before every task from then
 * on, so that tasks need no entry of their own. Every nesting that is recorded has at least its true lineage, so either
 * can hide a cycle and neither can invent one.
 */
public final class TaskLineages {
    private static final int FIRST_REFRESHES = 32;
    private static final int REFRESHES_PER_NOVELTY = 8;
    private static final int USES_BEFORE_SETTLING = 256;

    private static final WeakIdentityTable<Carried> CARRIED = new WeakIdentityTable<>();
    private static final Carried SETTLED = new Carried();

    /** One thread's share of the bounds. */
    public static final class Budget {
        private int refreshes = FIRST_REFRESHES;
        private int noveltiesSeen;
        private Lineage passedOn = Lineage.NONE;
        private int uses;
        private Lineage settledSeen = Lineage.NONE;
    }

    private static final class Carried {
        volatile Lineage lineage = Lineage.NONE;

        synchronized void add(Lineage more) {
            if (!lineage.covers(more)) {
                lineage = more.covers(lineage) ? more : lineage.merge(more);
            }
        }
    }

    private TaskLineages() {}

    public static void passOn(Object carrier, ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        if (order.lineage == Lineage.NONE && !order.recordedInStretch) {
            return;
        }
        Budget budget = budgetOf(thread);
        Lineage lineage = endStretch(thread, budget);
        if (lineage != budget.passedOn) {
            budget.passedOn = lineage;
            budget.uses = 0;
        }
        if (budget.uses < USES_BEFORE_SETTLING) {
            (++budget.uses == USES_BEFORE_SETTLING ? SETTLED : carriedBy(carrier)).add(lineage);
        }
    }

    public static void receive(@Nullable Object carrier, ThreadState thread) {
        Carried carried = CARRIED.get(carrier);
        Lineage settled = SETTLED.lineage;
        if (carried == null && settled == Lineage.NONE) {
            return;
        }
        Budget budget = budgetOf(thread);
        if (budget.noveltiesSeen != Nestings.novelties) {
            endStretch(thread, budget);
        }
        if (settled != budget.settledSeen) {
            join(thread, budget, settled);
            budget.settledSeen = settled;
        }
        if (carried != null) {
            join(thread, budget, carried.lineage);
        }
    }

    /** Whether the thread may be recording nestings only because it was made to forget them. */
    static boolean isRefreshing(ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        return order.taskBudget == null || order.taskBudget.refreshes > 0;
    }

    private static void join(ThreadState thread, Budget budget, Lineage more) {
        LockOrderPart order = LockOrderPart.of(thread);
        if (!order.lineage.covers(more)) {
            Lineage own = endStretch(thread, budget);
            order.lineage = more.covers(own) ? more : own.merge(more);
        }
    }

    private static Lineage endStretch(ThreadState thread, Budget budget) {
        if (budget.noveltiesSeen != Nestings.novelties) {
            budget.noveltiesSeen = Nestings.novelties;
            budget.refreshes = Math.max(budget.refreshes, REFRESHES_PER_NOVELTY);
        }
        if (!LockOrderPart.of(thread).knowsNestings() || budget.refreshes == 0) {
            return Lineage.cutStretch(thread);
        }
        // The last one is held back, so that what is recorded after it counts as novel.
        return --budget.refreshes > 0 && Nestings.areFew() ? Lineage.closeStretch(thread) : Lineage.cutStretch(thread);
    }

    private static Budget budgetOf(ThreadState thread) {
        LockOrderPart order = LockOrderPart.of(thread);
        Budget budget = order.taskBudget;
        if (budget == null) {
            order.taskBudget = budget = new Budget();
        }
        return budget;
    }

    private static Carried carriedBy(Object carrier) {
        Carried carried = CARRIED.get(carrier);
        return carried != null ? carried : CARRIED.putIfAbsent(carrier, new Carried());
    }
}
