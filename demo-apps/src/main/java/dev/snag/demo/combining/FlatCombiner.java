package dev.snag.demo.combining;

import dev.snag.demo.lock.SpinLock;
import dev.snag.demo.support.Backoff;
import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes any sequential object concurrent by flat combining (Hendler, Incze, Shavit and Tzafrir, 2010).
 *
 * <p>A thread publishes its request, and whoever gets the lock serves all that are published while the object is hot in
 * its cache. It is blocking: if the combiner stops, so does everyone. An operation takes effect when the combiner runs
 * it. The paper keeps a record for each thread in the list. Here each request is pushed anew, which costs a CAS and
 * leaves nothing to clean up.
 *
 * <p>An operation may run on another thread, and must not call this combiner.
 */
public class FlatCombiner<T> {
    private static final VarHandle PUBLISHED =
            Handles.field(MethodHandles.lookup(), FlatCombiner.class, "published", Request.class);

    /** Tells a waiting thread that its result is there. */
    interface Signal {
        void raise();

        boolean isRaised();
    }

    private static final class VolatileSignal implements Signal {
        private volatile boolean raised;

        @Override
        public void raise() {
            raised = true;
        }

        @Override
        public boolean isRaised() {
            return raised;
        }
    }

    /** Its fields are plain: the push publishes them to the combiner, and the signal publishes them back. */
    private static final class Request<T, R> {
        final Function<? super T, R> operation;
        final Signal done;

        @Nullable
        Request<T, ?> next;

        @Nullable
        R result;

        @Nullable
        Throwable thrown;

        Request(Function<? super T, R> operation, Signal done) {
            this.operation = operation;
            this.done = done;
        }

        void serve(T object) {
            try {
                result = operation.apply(object); // linearization point
            } catch (RuntimeException | Error failure) {
                thrown = failure;
            }
            done.raise();
        }
    }

    private final T object;
    private final SpinLock combining = new SpinLock();
    private volatile @Nullable Request<T, ?> published;

    /** Nothing else may use {@code object} afterwards. */
    public FlatCombiner(T object) {
        this.object = object;
    }

    /** Runs the operation atomically, and returns or throws what it does. */
    public <R> @Nullable R apply(Function<? super T, R> operation) {
        Request<T, R> request = new Request<>(operation, newSignal());
        Request<T, ?> latest;
        do {
            latest = published;
            request.next = latest;
        } while (!PUBLISHED.compareAndSet(this, latest, request));
        for (long attempt = 0; !request.done.isRaised(); attempt++) {
            if (combining.tryLock()) {
                combineAndUnlock();
            } else {
                Backoff.pause(attempt);
            }
        }
        if (request.thrown instanceof RuntimeException failure) {
            throw failure;
        }
        if (request.thrown instanceof Error failure) {
            throw failure;
        }
        return request.result;
    }

    Signal newSignal() {
        return new VolatileSignal();
    }

    /** All published requests are running at once, so any order will do. */
    @SuppressWarnings("unchecked") // Only requests on T are published.
    private void combineAndUnlock() {
        try {
            for (Request<T, ?> each = (Request<T, ?>) PUBLISHED.getAndSet(this, null); each != null; each = each.next) {
                each.serve(object);
            }
        } finally {
            combining.unlock();
        }
    }
}
