package dev.snag.core.explore;

import dev.snag.core.base.Log;
import dev.snag.runtime.explore.ReusedClass;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides when runs may share their classes, which is many times faster than loading them anew.
 *
 * <p>Freshly loaded classes are the truth. Reuse begins only once reused classes have twice gone the way of a run
 * with fresh ones. A run with reused classes that fails or finds something new is made again with fresh ones, and only that
 * run counts. So nothing that is reported, and no token, comes from a reused class.
 */
final class ClassReuse {
    /** By then the JDK's caches are full, and most short searches are over. */
    private static final int FRESH_RUNS = 4;

    /** A run may differ from its own replay for reasons that have nothing to do with reuse. */
    private static final int MAX_TRIES = 3;

    private final Set<String> knownFindings = new HashSet<>();
    private @Nullable ProgramClasses classes;
    private boolean reusing;
    private boolean misled;
    private int runs;

    ClassReuse(@Nullable ProgramClasses classes) {
        this.classes = classes;
    }

    /** After each run that passes. */
    void consider(Trial passed, Replays replays) {
        ProgramClasses program = classes;
        if (program == null || reusing || ++runs < FRESH_RUNS) {
            return;
        }
        program.reuse(true);
        reusing = replays.resembles(passed) && ReusedClass.spoilt == null && replays.resembles(passed);
        program.reuse(reusing);
        if (ReusedClass.spoilt != null || (!reusing && runs == FRESH_RUNS + MAX_TRIES - 1)) {
            stop("reused classes take other steps");
        } else if (reusing) {
            Log.LOGGER.debug("the classes are reused from now on");
        }
    }

    /** Returns the run to go by. */
    Trial verified(Trial trial, Replays replays) {
        boolean hasNews = knownFindings.addAll(Stream.concat(trial.findings.stream(), trial.races.stream())
                .map(finding -> finding.formerId())
                .toList());
        ProgramClasses program = classes;
        if (program == null || !reusing || !(hasNews || trial.failure() != null || ReusedClass.spoilt != null)) {
            return trial;
        }
        program.reuse(false);
        Trial fresh = replays.loosely(trial.conditions, trial.schedule().turns());
        program.reuse(true);
        if (trial.failure() != null || ReusedClass.spoilt != null) {
            misled = trial.failure() != null && fresh.failure() == null;
            stop("a run has failed");
        }
        return fresh;
    }

    /** Whether a failure has not recurred with fresh classes. It may be true all the same, so the search must start again. */
    boolean takeDoubt() {
        boolean doubt = misled;
        misled = false;
        return doubt;
    }

    /** For good. Returns whether classes were being reused. */
    boolean stop(String reason) {
        boolean wasReusing = reusing;
        if (classes != null) {
            Log.LOGGER.debug("classes are loaded anew: {}", ReusedClass.spoilt != null ? ReusedClass.spoilt : reason);
            classes.reuse(false);
        }
        classes = null;
        reusing = false;
        return wasReusing;
    }
}
