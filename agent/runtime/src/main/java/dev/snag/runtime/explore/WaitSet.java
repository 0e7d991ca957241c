package dev.snag.runtime.explore;

import java.util.ArrayList;
import java.util.List;

/**
 * The threads that wait on one monitor and have not been notified.
 *
 * <p>{@code notify} may wake any of them (JLS 17.2.2). It stays <em>open</em> until the strategy runs one of those that it
 * might have woken, so the choice of a waiter is a choice of a thread like any other.
 *
 * <p>Each open notification reaches the oldest so many waiters, and a later one reaches at least as many. The n-th always
 * reaches more than n, since otherwise all that it reaches are woken for certain. So any one waiter may take the earliest
 * that reaches it, or leave without one, and each of the others still has a waiter of its own.
 */
public final class WaitSet {
    /** The oldest first. */
    private final List<Readiness> waiters = new ArrayList<>();

    private final List<Integer> reaches = new ArrayList<>();

    void add(Readiness waiter) {
        waiter.notified = false;
        waiters.add(waiter);
    }

    public void notifyAny() {
        if (!waiters.isEmpty()) {
            reaches.add(waiters.size());
            settle();
        }
    }

    /** As HotSpot does, and as the first tokens assume. */
    public void notifyOldest() {
        wake(Math.min(1, waiters.size()));
    }

    public void notifyEach() {
        reaches.clear();
        wake(waiters.size());
    }

    /** The waiter runs again, and takes a notification if one is open to it. */
    void resume(Readiness waiter) {
        if (waiter.mayBeNotified) {
            int first = 0;
            while (reaches.get(first) <= waiters.indexOf(waiter)) {
                first++;
            }
            reaches.remove(first);
            waiter.notified = true;
        }
        remove(waiter);
    }

    /** The waiter leaves every open notification to the others. */
    void remove(Readiness waiter) {
        int position = waiters.indexOf(waiter);
        if (position >= 0) {
            waiters.remove(position).mayBeNotified = false;
            for (int i = 0; i < reaches.size(); i++) {
                reaches.set(i, reaches.get(i) - (reaches.get(i) > position ? 1 : 0));
            }
            settle();
        }
    }

    private void settle() {
        int certain = reaches.size();
        while (certain > 0 && reaches.get(certain - 1) > certain) {
            certain--;
        }
        wake(certain);
        reaches.subList(0, certain).clear();
        int reach = 0;
        for (int i = 0; i < reaches.size(); i++) {
            reach = reaches.get(i) - certain;
            reaches.set(i, reach);
        }
        for (int i = 0; i < waiters.size(); i++) {
            waiters.get(i).mayBeNotified = i < reach;
        }
    }

    private void wake(int oldest) {
        for (int left = oldest; left > 0; left--) {
            Readiness woken = waiters.remove(0);
            woken.notified = true;
            woken.mayBeNotified = false;
        }
    }
}
