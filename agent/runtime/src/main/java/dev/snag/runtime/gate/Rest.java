package dev.snag.runtime.gate;

import dev.snag.runtime.Outbox;
import dev.snag.runtime.code.Site;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MutableCallSite;
import java.util.ArrayList;
import java.util.List;
import jdk.internal.vm.annotation.ForceInline;
import jdk.internal.vm.annotation.Stable;
import org.jspecify.annotations.Nullable;

/**
 * Puts tired sites to rest, and wakes them.
 *
 * <p>Each rest has a <em>token</em>, which is the target of one call site, and a site rests while it holds that token. Nothing is ever
 * called through it. But the JIT takes both a call site's target and a site's stable token for constants, so a resting check
 * compiles to nothing. A new target makes the JVM discard all such code, also where it is running. So sites wake with no class
 * being woven again, which would leave each running method to the interpreter for good.
 *
 * <p>The token is read plainly. A stale one equals no later target, so at worst a site stays awake.
 */
public final class Rest {
    /** A site is tired after about 4,000 checks. That is before the JIT's best compiler comes to it. */
    private static final int SAMPLES_TO_TIRE = 4_096 / Gate.SAMPLED_EVERY;

    /** One that {@linkplain Site#awaitsRareWrite awaits a rare write} holds out for about a million. */
    private static final int SAMPLES_WHILE_AWAITING = (1 << 20) / Gate.SAMPLED_EVERY;

    private static final long START = System.nanoTime();
    private static final Outbox<Site> NEWLY_TIRED = new Outbox<>();

    /** Made for the first rest, so that a short run pays nothing for it. */
    @Stable
    private static @Nullable MutableCallSite switchboard;

    /** Null while all code is awake. */
    private static volatile @Nullable MethodHandle token;

    static volatile Timetable timetable = new Timetable();

    /** Sites count their samples anew after each one. */
    private static volatile int freshStarts;

    private static volatile boolean hasRested;

    // These are guarded by the class, whose monitor no hook takes.
    private static List<Site> tired = new ArrayList<>();
    private static long timetableStart = START;
    private static long restingSince;
    private static long restedNanos;
    private static int tokens;

    private Rest() {}

    @ForceInline
    static boolean includes(Site site) {
        MethodHandle held = site.restToken;
        MutableCallSite board = held == null ? null : switchboard;
        return board != null && held == board.getTarget();
    }

    /** Whether any access may have gone unchecked since the run, or the present test, began. */
    public static boolean hasBegun() {
        return hasRested;
    }

    /** Changes with each test, so that others can renew their budgets too. */
    public static int freshStarts() {
        return freshStarts;
    }

    /** Call several times a second, from a muted thread. */
    public static synchronized void followTimetable() {
        boolean due = timetable.restsAt(System.nanoTime() - timetableStart);
        if (due != (token != null)) {
            set(due);
        }
    }

    /** Wakes all code, makes the allowance whole and forgets which sites are tired. Call from a muted thread. */
    public static synchronized void startAfresh() {
        freshStarts = freshStarts + 1;
        timetable = new Timetable();
        timetableStart = System.nanoTime();
        if (token != null) {
            set(false);
        }
        NEWLY_TIRED.drain();
        tired = new ArrayList<>();
        hasRested = false;
    }

    /** For how long any code has rested so far, rounded up. */
    public static synchronized long restedMillis() {
        return (restedNanos + (token == null ? 0 : System.nanoTime() - restingSince) + 999_999) / 1_000_000;
    }

    public static long runMillis() {
        return (System.nanoTime() - START) / 1_000_000;
    }

    /** One sample has fallen on this site. Lost updates keep it awake for longer. */
    static void count(Site site, long nanosSinceLastSample) {
        int present = freshStarts;
        timetable.spend(Gate.SAMPLED_EVERY, nanosSinceLastSample);
        if (site.sampledSince != present) {
            site.sampledSince = present;
            site.samples = 0;
        }
        if (site.samples < SAMPLES_WHILE_AWAITING && ++site.samples == SAMPLES_TO_TIRE) {
            NEWLY_TIRED.post(site);
        }
        MethodHandle resting = token;
        if (resting != null && isTired(site)) {
            site.restToken = resting;
        }
    }

    private static boolean isTired(Site site) {
        return site.sampledSince == freshStarts
                && site.samples >= (site.awaitsRareWrite() ? SAMPLES_WHILE_AWAITING : SAMPLES_TO_TIRE);
    }

    /** Old tokens go before the target changes, and new ones come after, so that no stale one is compiled in. */
    static synchronized void set(boolean resting) {
        MethodHandle next = MethodHandles.constant(int.class, ++tokens);
        long now = System.nanoTime();
        restedNanos += token == null ? 0 : now - restingSince;
        restingSince = now;
        token = null;
        handOut(null);
        MutableCallSite board = switchboard;
        if (board == null) {
            switchboard = new MutableCallSite(next);
        } else {
            board.setTarget(next);
        }
        if (resting) {
            hasRested = true;
            token = next;
            handOut(next);
        }
    }

    private static void handOut(@Nullable MethodHandle given) {
        tired.addAll(NEWLY_TIRED.drain());
        List<Site> kept = new ArrayList<>(tired.size());
        for (Site site : tired) {
            site.restToken = isTired(site) ? given : null;
            if (!site.owner.definer.isUnloaded()) {
                kept.add(site);
            }
        }
        tired = kept;
    }
}
