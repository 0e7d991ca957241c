package dev.snag.runtime.race;

import dev.snag.runtime.Limit;
import dev.snag.runtime.Outbox;
import dev.snag.runtime.code.Place;
import dev.snag.runtime.code.Role;
import dev.snag.runtime.code.Site;
import dev.snag.runtime.code.Sites;
import dev.snag.runtime.stack.Callers;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.stack.Stacks;
import dev.snag.runtime.thread.Attribution;
import dev.snag.runtime.thread.LiveThreads;
import dev.snag.runtime.thread.Scope;
import dev.snag.runtime.thread.ThreadRecord;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.Hashes;
import dev.snag.runtime.util.LongSet;
import java.lang.ref.WeakReference;
import jdk.internal.vm.annotation.DontInline;
import org.jspecify.annotations.Nullable;

/** Turns conflicts into races, each once, and queues them for the agent's thread. */
public final class Races {
    public static final Outbox<Race> FOUND = new Outbox<>();

    private static final int MAX_RACES = 10_000;

    private Races() {}

    /** The word for an access. Finding its place can be slow, so this comes before the check, and check and record are close together. */
    static long wordFor(ThreadState thread, long context, int site) {
        thread.wakeLocksIfDue();
        thread.recordedIn = thread.epoch;
        return thread.epoch | Places.numberOf(thread, context, site);
    }

    /**
     * A conflict on an array or a JDK object. Those with the same subject and methods are one race.
     *
     * @param obtained what a racing read got hold of, if anything
     */
    @DontInline
    static void onObject(
            ThreadState thread,
            Object target,
            @Nullable Witness witness,
            String subject,
            Conflict conflict,
            boolean writes,
            int siteNumber,
            @Nullable Object obtained) {
        Site site = Sites.get(siteNumber);
        // Two accesses inside the JDK's collections may be the JDK's own, or an excluded class's.
        boolean insideJdk =
                site.owner.role != Role.APPLICATION && conflict.place().site().owner.role != Role.APPLICATION;
        if (!writes && obtained != null) {
            Publications.note(obtained, target, conflict.word());
        }
        long key = keyOf(subject, site, conflict);
        if (((witness != null && !witness.hasRaced())
                        || !Attribution.knownRaces(thread).contains(key))
                && (!insideJdk || Callers.areChecked(thread))
                && (writes || !Publications.freeze(target, conflict.word(), thread))
                && !LateEdges.order(conflict.word(), null, thread)) {
            Race.Target kind = target.getClass().isArray() ? Race.Target.ARRAY : Race.Target.OBJECT;
            report(key, thread, kind, target, subject, conflict, writes, site, false);
            if (witness != null && !Limit.CLOCKS.reached && !Limit.ORDERING_LOST.reached) {
                witness.raced(thread);
            }
        }
    }

    /** The same for all conflicts between two methods. */
    static long keyOf(String subject, Site site, Conflict conflict) {
        return Hashes.mix(
                subject.hashCode(),
                methodHash(site) + methodHash(conflict.place().site()));
    }

    /** Returns whether it was new. */
    static boolean report(
            long plainKey,
            ThreadState thread,
            Race.Target target,
            @Nullable Object holder,
            String subject,
            Conflict conflict,
            boolean writes,
            Site site,
            boolean lazyCache) {
        LongSet known = Attribution.knownRaces(thread);
        // An exploration stops at the first race, and so has no use for the rest of the story.
        String flag = thread.controlled == null ? RacyFlags.covering(thread, subject, conflict.word()) : null;
        long key = flag == null ? plainKey : Hashes.mix(plainKey, flag.hashCode());
        if (Limit.CLOCKS.reached || Limit.ORDERING_LOST.reached || Limit.RACES.reached || known.contains(key)) {
            return false;
        }
        if (LiveThreads.anyHasUnwoundMonitors() || Limit.ORDERING_LOST.reached) {
            Limit.ORDERING_LOST.reach();
            return false;
        }
        Place place = conflict.place();
        ThreadRecord other = (ThreadRecord) Threads.SLOTS.ownerOf(conflict.word());
        Scope earlierScope = Attribution.at(other, conflict.word());
        Race.Access earlier = new Race.Access(
                other,
                conflict.wasWrite(),
                place.site(),
                place.trace(),
                place.locks(),
                earlierScope,
                Attribution.ifFinished(earlierScope));
        Race.Access later = new Race.Access(
                thread.record,
                writes,
                site,
                Stacks.full(thread),
                thread.locks.describe(),
                Attribution.actingFor(thread),
                Attribution.ifFinished(thread.record.scope));
        Race race = new Race(target, subject, earlier, later, lazyCache, flag, new WeakReference<>(holder));
        synchronized (known) {
            if (known.size() == MAX_RACES) {
                Limit.RACES.reach();
            } else if (known.add(key)) {
                if (thread.controlled != null) {
                    thread.controlled.foundRace(race);
                } else {
                    FOUND.post(race);
                }
                return true;
            }
        }
        return false;
    }

    private static long methodHash(Site site) {
        return Hashes.mix(Hashes.mix(0, site.owner.name.hashCode()), site.method.hashCode());
    }
}
