package dev.snag.core.library;

import dev.snag.core.base.JvmExit;
import dev.snag.core.finding.Coverage;
import dev.snag.runtime.Privileged;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.thread.AgentThread;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.lang.instrument.ClassFileTransformer;
import java.lang.instrument.Instrumentation;
import java.security.PrivilegedAction;
import java.security.ProtectionDomain;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Picks the classes that may be executors, data sources or their connections, by the methods that they declare, and has
 * {@link LibraryAdvisor} decide and rewrite them. So Byte Buddy is not loaded until there is such a class.
 *
 * <p>The advisor runs on a thread of its own, because the JVM shows no transformer the classes that are loaded from inside
 * one, and the JDK classes that Byte Buddy loads need their hooks like any others. For the same reason this class uses
 * nothing of the JDK's that start-up has not loaded.
 */
public final class LibraryTransformer implements ClassFileTransformer {
    private static final long PATIENCE_MILLIS = 30_000;

    /** The names of the classes whose {@code close} is hooked. */
    private static final Set<String> CLOSES = ConcurrentHashMap.newKeySet();

    private final Coverage coverage;

    /** A driver's connections are of no interest until there is a pool. */
    private volatile boolean hasDataSource;

    private LibraryTransformer(Coverage coverage) {
        this.coverage = coverage;
    }

    /** Call before the main transformer is added, which must see the result as it would see any class. */
    public static void install(Instrumentation instrumentation, Coverage coverage) {
        JvmExit.addTransformer(instrumentation, new LibraryTransformer(coverage), true);
    }

    /** Whether Snag would know if the connection were closed. */
    public static boolean seesClose(ConnectionSource.Loan loan) {
        return loan.types.stream().anyMatch(CLOSES::contains);
    }

    @Override
    public byte @Nullable [] transform(
            Module module,
            @Nullable ClassLoader loader,
            @Nullable String internalName,
            @Nullable Class<?> loaded,
            @Nullable ProtectionDomain domain,
            byte[] bytes) {
        if (loader == null
                || internalName == null
                || loader == LibraryTransformer.class.getClassLoader()
                || loader == ClassLoader.getPlatformClassLoader()) {
            return null;
        }
        ThreadState thread = Threads.current();
        return new Muting<Optional<byte[]>>() {
            @Override
            protected Optional<byte[]> work() {
                try {
                    LoadingClass loading =
                            new LoadingClass(internalName.replace('/', '.'), bytes, loader, hasDataSource);
                    return Optional.ofNullable(loading.isWorthAsking() ? advise(loading) : null);
                } catch (RuntimeException unreadable) {
                    // The main transformer reports it.
                    return Optional.empty();
                }
            }
        }.on(thread).orElse(null);
    }

    private byte @Nullable [] advise(LoadingClass loading) {
        Job job = new Job(loading);
        try {
            await(Privileged.get(job));
        } catch (OutOfMemoryError noThread) {
            job.problem = "no thread could be started";
        }
        String problem = job.problem;
        if (problem != null) {
            coverage.noteSkipped(loading.name, "its tasks or connections are not followed: " + problem);
            return null;
        }
        if (job.advised != null && loading.lends) {
            hasDataSource = true;
        }
        if (job.advised != null && loading.closes) {
            CLOSES.add(loading.name);
        }
        return job.advised;
    }

    private static void await(Thread advisor) {
        boolean interrupted = false;
        while (true) {
            try {
                advisor.join(PATIENCE_MILLIS);
                break;
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /** Its action starts a thread that does the work. */
    private static final class Job implements PrivilegedAction<Thread> {
        private final LoadingClass loading;
        volatile @Nullable String problem = "rewriting it took too long";
        byte @Nullable [] advised;

        Job(LoadingClass loading) {
            this.loading = loading;
        }

        @Override
        public Thread run() {
            Thread advisor = new AgentThread("snag-advisor", new Runnable() {
                @Override
                public void run() {
                    advise();
                }
            });
            advisor.start();
            return advisor;
        }

        private void advise() {
            try {
                advised = LibraryAdvisor.advise(loading);
                problem = null;
            } catch (RuntimeException | Error failure) {
                problem = failure.toString();
            }
        }
    }
}
