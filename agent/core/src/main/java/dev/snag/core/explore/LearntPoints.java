package dev.snag.core.explore;

import java.util.HashSet;
import java.util.Set;

/** The switch points that earlier runs have shown to matter: accesses that race, and classes that need each other. */
final class LearntPoints {
    private final Set<Integer> racy = new HashSet<>();
    private final Set<Integer> cycles = new HashSet<>();
    private Set<Integer> keys = Set.of();
    private boolean preemptsInitializers = true;

    Set<Integer> keys() {
        return keys;
    }

    /** Returns whether there are new ones. */
    boolean learnFrom(Trial trial) {
        boolean moreRaces = racy.addAll(trial.racy);
        boolean moreCycles = preemptsInitializers && cycles.addAll(trial.classCycles());
        if (moreRaces || moreCycles) {
            Set<Integer> all = new HashSet<>(racy);
            all.addAll(cycles);
            keys = Set.copyOf(all);
        }
        return moreRaces || moreCycles;
    }

    /**
     * A thread may have reached a preempted initialiser's class in a way that has no hook, and blocked in the JVM. Then no
     * more are preempted. Returns whether that may be why the run was given up.
     */
    boolean withdrawAfter(Trial trial) {
        if (!trial.hasStalledBesideInitializer()) {
            return false;
        }
        preemptsInitializers = false;
        cycles.clear();
        keys = Set.copyOf(racy);
        return true;
    }
}
