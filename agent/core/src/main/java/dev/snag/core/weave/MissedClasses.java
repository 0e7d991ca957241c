package dev.snag.core.weave;

import dev.snag.core.finding.Coverage;
import dev.snag.runtime.code.WovenClass;
import java.lang.instrument.Instrumentation;
import java.util.Collections;
import java.util.Set;
import java.util.WeakHashMap;

/**
 * Finds the application's classes that were loaded as they are. The JVM does that, with no word to the agent, when there
 * is too little stack or heap even to call the transformer.
 */
public final class MissedClasses {
    private final Instrumentation instrumentation;
    private final Coverage coverage;
    private final Set<Class<?>> accountedFor = Collections.newSetFromMap(new WeakHashMap<>());

    public MissedClasses(Instrumentation instrumentation, Coverage coverage) {
        this.instrumentation = instrumentation;
        this.coverage = coverage;
    }

    /** For those that came before the agent, and that {@link EarlierClasses} has had to list. */
    public void excuseThoseSoFar() {
        search(false);
    }

    /** Call before a finding is reported, which may have to say that it is in doubt. */
    public void report() {
        search(true);
    }

    private synchronized void search(boolean reports) {
        for (Class<?> type : instrumentation.getAllLoadedClasses()) {
            if (isMissed(type) && accountedFor.add(type) && reports) {
                coverage.noteUnfollowed(type.getName(), "it was loaded with no stack or heap left to rewrite it");
            }
        }
    }

    static boolean isMissed(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader != MissedClasses.class.getClassLoader()
                && !type.isArray()
                && !type.isHidden()
                && !type.getName().startsWith("dev.snag.launch.")
                && !Transformer.isJdk(loader, type.getModule(), type.getName())
                && WovenClass.of(type) == null;
    }
}
