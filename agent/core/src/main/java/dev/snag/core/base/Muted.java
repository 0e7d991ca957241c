package dev.snag.core.base;

import dev.snag.runtime.Privileged;
import dev.snag.runtime.thread.Muting;
import dev.snag.runtime.thread.Threads;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs Snag's own work on one of the application's threads, whose order its synchronisation must not change, and whose permissions must not limit it. */
public final class Muted {
    private Muted() {}

    /** A step of the agent's start. */
    public interface Step<T> {
        T take() throws StartupException;
    }

    public static <T> T starting(Step<T> step) throws StartupException {
        List<StartupException> refusal = new ArrayList<>();
        T result = new Muting<Optional<T>>() {
            @Override
            protected Optional<T> work() {
                try {
                    return Optional.ofNullable(step.take());
                } catch (StartupException refused) {
                    refusal.add(refused);
                    return Optional.empty();
                }
            }
        }.on(Threads.current()).orElse(null);
        if (result == null) {
            throw refusal.get(0);
        }
        return result;
    }

    public static <T extends @Nullable Object> T get(Supplier<T> work) {
        return new Supplied<T>(Privileged.isNeeded() ? () -> Privileged.get(work::get) : work).on(Threads.current());
    }

    /** For the application's own code, called from Snag's. */
    public static <T extends @Nullable Object> T lifted(Supplier<T> work) {
        return new Supplied<T>(work).liftedOn(Threads.current());
    }

    public static void run(Runnable work) {
        boolean unused = get(() -> {
            work.run();
            return true;
        });
    }

    private static final class Supplied<T extends @Nullable Object> extends Muting<T> {
        private final Supplier<T> supplier;

        Supplied(Supplier<T> supplier) {
            this.supplier = supplier;
        }

        @Override
        protected T work() {
            return supplier.get();
        }
    }
}
