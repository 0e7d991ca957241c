package dev.snag.core.explore;

import dev.snag.runtime.explore.ReusedClass;
import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.net.URL;
import java.net.URLClassLoader;
import org.jspecify.annotations.Nullable;

/** Gives each run of a program classes with fresh static state: new ones, or those of the last run after a reset. */
public final class ProgramClasses {
    private final Instrumentation instrumentation;
    private final URL[] classPath;
    private @Nullable URLClassLoader latest;
    private @Nullable ReusingLoader shared;
    private Runnable forgetDrivers;
    private boolean reuses;

    ProgramClasses(Instrumentation instrumentation, URL[] classPath) {
        this.instrumentation = instrumentation;
        this.classPath = classPath.clone();
        this.forgetDrivers = JdbcDrivers.forgetter(instrumentation);
    }

    /** Its parent has only the launcher and Snag's API. It has no name, which would show in every frame. */
    private URLClassLoader newLoader() {
        URLClassLoader loader = new URLClassLoader(classPath, ClassLoader.getSystemClassLoader());
        loader.setDefaultAssertionStatus(true);
        return loader;
    }

    /** Call it muted, when no thread of an earlier run is left. */
    public ClassLoader forNextRun() throws IOException {
        forgetDrivers.run();
        if (latest != null) {
            latest.close();
            latest = null;
        }
        if (!reuses) {
            latest = newLoader();
            return latest;
        }
        if (shared == null) {
            shared = new ReusingLoader(classPath);
            shared.install(instrumentation);
        }
        shared.watch(true);
        shared.reset();
        return shared;
    }

    /** As when the first tokens were made. */
    void keepDrivers() {
        forgetDrivers = () -> {};
    }

    void reuse(boolean wanted) {
        reuses = wanted && ReusedClass.isSupported();
        if (shared != null && !reuses) {
            shared.watch(false);
        }
    }
}
