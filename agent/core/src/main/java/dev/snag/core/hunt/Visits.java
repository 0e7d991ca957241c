package dev.snag.core.hunt;

import dev.snag.core.finding.Sharing.Sign;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.scope.HuntHooks;
import dev.snag.runtime.scope.Rendezvous;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Which of the product's classes each test of the first pass runs, and on how many threads. That finds data behind atomics and
 * concurrent collections too, which the states of sharing leave out. A class counts for less with each test that it has counted for.
 */
public final class Visits {
    private static final int MAX_CLASSES = Rendezvous.MAX_METHODS;

    /** What a class is worth that keeps state for all callers, one that shows another sign of being made for threads, and any other. */
    private static final int SHARED_STATE = 1_000;

    private static final int MADE_FOR_THREADS = 200;
    private static final int PLAIN = 20;

    private static final List<String> NAMES = new ArrayList<>();
    private static final Map<String, Integer> NUMBERS = new HashMap<>();

    /** How likely a test is to show a bug beside its copy, and under the scheduler. Zero means that it cannot. */
    record Weights(int paired, int explored) {}

    private final Catalogue catalogue;
    private final int[] timesRun = new int[MAX_CLASSES];
    private final int[] timesShared = new int[MAX_CLASSES];

    private Visits(Catalogue catalogue) {
        this.catalogue = catalogue;
    }

    /** Call before any class is woven. */
    static Visits begin(Catalogue catalogue) {
        HuntHooks.visitors = new Object[MAX_CLASSES];
        return new Visits(catalogue);
    }

    /** For the weaver, which numbers methods in the second pass. Names beyond the limit share the last number. */
    public static int numberOf(String className) {
        synchronized (NAMES) {
            if (NAMES.size() < MAX_CLASSES && NUMBERS.putIfAbsent(className, NAMES.size()) == null) {
                NAMES.add(className);
            }
            return NUMBERS.getOrDefault(className, MAX_CLASSES - 1);
        }
    }

    void forget() {
        Arrays.fill(HuntHooks.visitors, 0, names().size(), null);
    }

    synchronized Weights weigh(String test) {
        List<String> names = names();
        int paired = 0;
        int explored = PLAIN * catalogue.meetingsIn(test);
        for (int type = 0; type < names.size(); type++) {
            Object visitor = HuntHooks.visitors[type];
            if (visitor != null) {
                Sign sign = catalogue.signOf(names.get(type));
                boolean keepsState = sign == Sign.SINGLETON || sign == Sign.STATIC_STATE;
                paired += Math.max(1, (keepsState ? SHARED_STATE : PLAIN) / ++timesRun[type]);
                if (visitor == HuntHooks.SEVERAL) {
                    explored += Math.max(1, (sign != null ? MADE_FOR_THREADS : PLAIN) / ++timesShared[type]);
                }
            }
        }
        return new Weights(paired, explored);
    }

    private static List<String> names() {
        synchronized (NAMES) {
            return List.copyOf(NAMES);
        }
    }
}
