package dev.snag.runtime.scope;

import dev.snag.runtime.clock.Epoch;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.util.LongSet;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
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
public final class Scopes {
    /** Where the API of 0.1.0 looks for the agent. It is told that the versions differ. */
    public static @Nullable Supplier<Object> desk;

    /** Whether a scope was ever opened. Until then, threads and tasks carry none. */
    static volatile boolean inUse;

    /** The open scopes other than fixtures. The array is never changed. */
    private static volatile Scope[] running = {};

    private static volatile boolean mayOverlap;
    private static volatile LongSet racesOutsideScopes = new LongSet();
    private static long opened;

    private Scopes() {}

    /** Opens a scope and puts the present thread in it. */
    public static synchronized Scope open(
            ThreadState opener, @Nullable String name, @Nullable Scope parent, boolean isFixture) {
        Scope scope = new Scope(++opened, name, parent, isFixture, opener.epoch);
        // Frameworks run tests on the main thread, unless they run several at a time.
        if ((parent == null || parent.isFixture) && opener.record.origin() != null) {
            mayOverlap = true;
        }
        if (parent != null) {
            parent.openChildren++;
        }
        if (!isFixture) {
            Scope[] more = Arrays.copyOf(running, running.length + 1);
            more[more.length - 1] = scope;
            running = more;
        }
        racesOutsideScopes = new LongSet();
        inUse = true;
        enter(opener, scope);
        return scope;
    }

    /** Whether there are tests, or asserted blocks, in this JVM. */
    public static boolean isInUse() {
        return inUse;
    }

    /** The open scopes other than fixtures. */
    public static List<Scope> running() {
        return List.of(running);
    }

    /** Call once for each scope. */
    public static synchronized void close(Scope scope) {
        scope.races = null;
        if (scope.parent != null) {
            scope.parent.openChildren--;
        }
        Scope[] rest = new Scope[running.length];
        int count = 0;
        for (Scope other : running) {
            if (other != scope) {
                rest[count++] = other;
            }
        }
        running = Arrays.copyOf(rest, count);
    }

    public static void enter(ThreadState thread, @Nullable Scope scope) {
        if (thread.record.scope != scope) {
            thread.record.scopeSince = thread.epoch;
            thread.record.scope = scope;
        }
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
