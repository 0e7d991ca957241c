package dev.snag.runtime.thread;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.util.LongSet;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which test a thread is working for.
 *
 * <p>A thread is in the scope that it opened, that its starter was in, or that submitted its present task. That is
 * exact, but says nothing useful about a thread that outlives tests and serves them, such as a server's. Such a thread
 * <em>acts for</em> a test that is running inside its own scope: for the only one, or else for the only one that it has
 * heard from, by happens-before. A thread that a finished test left behind must always have heard. One with no open
 * scope around it acts for nobody if tests may be running side by side.
 */
public final class Attribution {
    /** Whether a scope was ever opened. Until then, threads and tasks carry none. */
    private static volatile boolean inUse;

    /** The open scopes other than fixtures. The list is never changed. */
    private static volatile List<Scope> running = List.of();

    private static volatile boolean mayOverlap;

    private static volatile LongSet racesOutsideScopes = new LongSet();

    private Attribution() {}

    /**  {@code sideBySide} says that other tests may run beside this one. */
    public static synchronized void opened(Scope scope, boolean sideBySide) {
        if (sideBySide) {
            mayOverlap = true;
        }
        if (scope.parent != null) {
            scope.parent.openChildren++;
        }
        if (!scope.isFixture) {
            List<Scope> more = new ArrayList<>(running);
            more.add(scope);
            running = List.copyOf(more);
        }
        racesOutsideScopes = new LongSet();
        inUse = true;
    }

    /** Call once for each scope. */
    public static synchronized void closed(Scope scope) {
        scope.races = null;
        if (scope.parent != null) {
            scope.parent.openChildren--;
        }
        List<Scope> rest = new ArrayList<>(running);
        rest.remove(scope);
        running = List.copyOf(rest);
    }

    /** Whether there are tests, or asserted blocks, in this JVM. */
    public static boolean isInUse() {
        return inUse;
    }

    /** The open scopes other than fixtures. */
    public static List<Scope> running() {
        return running;
    }

    /** The scope that the thread acts for, or else its own, which may be closed. */
    public static @Nullable Scope actingFor(ThreadState thread) {
        Scope own = thread.record.scope;
        Scope home = own == null ? null : own.nearestOpen();
        if (home == null ? mayOverlap : home.isInnermost()) {
            return own;
        }
        Scope candidate = null;
        Scope heard = null;
        int candidates = 0;
        int heardFrom = 0;
        for (Scope scope : running) {
            if (scope.isInnermost() && (home == null || scope.isWithin(home))) {
                candidate = scope;
                candidates++;
                if (thread.hasSeen(scope.openedAt)) {
                    heard = scope;
                    heardFrom++;
                }
            }
        }
        boolean leftBehind = own != null && !own.isOpen() && !own.isFixture;
        return candidates == 1 && !leftBehind ? candidate : heardFrom == 1 ? heard : own;
    }

    /** The scope that the thread was in at the access that {@code word} records, if it still is. */
    public static @Nullable Scope at(@Nullable ThreadRecord thread, long word) {
        if (thread == null) {
            return null;
        }
        Scope scope = thread.scope;
        long since = thread.scopeSince;
        boolean still =
                since == 0 || (Epoch.slot(word) == Epoch.slot(since) && Epoch.clock(word) >= Epoch.clock(since));
        return still ? scope : null;
    }

    /** The name of the test that a thread in this scope has outlived, if it has. */
    public static @Nullable String ifFinished(@Nullable Scope own) {
        if (own == null || own.isOpen() || own.isFixture) {
            return null;
        }
        // A block has the name of the test around it.
        Scope around = own.nearestOpen();
        return around != null && !around.isFixture ? null : own.name;
    }

    /** The races that need no new report. Each test has a set of its own, so one bug fails every test that hits it. */
    public static LongSet knownRaces(ThreadState thread) {
        if (thread.controlled != null) {
            return thread.controlled.knownRaces();
        }
        Scope scope = inUse ? actingFor(thread) : null;
        LongSet races = scope == null ? null : scope.races;
        return races != null ? races : racesOutsideScopes;
    }

    /** Zero if the thread acts for no scope. */
    public static long idFor(ThreadState thread) {
        Scope scope = inUse ? actingFor(thread) : null;
        return scope == null ? 0 : scope.id;
    }
}
