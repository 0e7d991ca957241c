package dev.snag.core.weave;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.JvmState;
import dev.snag.runtime.Mode;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.sync.InitializationEdges;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.Instrumentation;
import java.lang.instrument.UnmodifiableClassException;
import java.util.ArrayList;
import java.util.List;

/**
 * Rewrites the classes that were loaded before the agent: from an AOT cache, by another agent, or before an attach. They can
 * get hooks, but no new members.
 */
public final class EarlierClasses {
    /** The JVM stops all threads for each batch, which matters only once the program runs. */
    private final int batchSize = Mode.attached ? 50 : 1_000;

    private final Instrumentation instrumentation;
    private final Coverage coverage;

    public EarlierClasses(Instrumentation instrumentation, Coverage coverage) {
        this.instrumentation = instrumentation;
        this.coverage = coverage;
    }

    /** Returns the application's classes among them. */
    public List<Class<?>> rewrite(Transformer transformer) {
        List<Class<?>> classes = new ArrayList<>();
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (MissedClasses.isMissed(type)) {
                classes.add(type);
            }
        }
        if (!classes.isEmpty() && !Mode.attached) {
            // Whatever loaded those has loaded more of the JDK than a JVM that has just started.
            rewriteInBatches(transformer.unwovenJdkClasses(instrumentation));
        }
        rewriteInBatches(classes);
        for (Class<?> type : classes) {
            WovenClass woven = WovenClass.of(type);
            if (woven != null) {
                coverage.noteRewritten();
                if (woven.initialization != null && JvmState.isInitialized(type)) {
                    InitializationEdges.finish(woven.initialization, Threads.current());
                }
            }
        }
        return classes;
    }

    private void rewriteInBatches(List<Class<?>> classes) {
        for (int from = 0; from < classes.size(); from += batchSize) {
            rewriteTogether(classes.subList(from, Math.min(from + batchSize, classes.size())));
        }
    }

    /** One class that fails, as one that could never be linked does, fails its whole batch. */
    private void rewriteTogether(List<Class<?>> batch) {
        try {
            instrumentation.retransformClasses(batch.toArray(new Class<?>[0]));
        } catch (UnmodifiableClassException | RuntimeException | LinkageError | InternalError failure) {
            if (batch.size() == 1) {
                coverage.noteSkipped(batch.get(0).getName(), "it was loaded before Snag, and " + failure);
            } else {
                rewriteTogether(batch.subList(0, batch.size() / 2));
                rewriteTogether(batch.subList(batch.size() / 2, batch.size()));
            }
        }
    }
}
