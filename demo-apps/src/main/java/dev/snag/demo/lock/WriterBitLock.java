package dev.snag.demo.lock;

import dev.snag.api.Acquires;
import dev.snag.api.Releases;
import dev.snag.demo.support.Backoff;
import dev.snag.demo.support.Handles;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;

/**
 * A read-write lock in one word: a count of readers, and a bit for the writer. It is blocking, and not reentrant.
 *
 * <p>A writer first sets the bit, which keeps new readers out, and then waits for those inside to leave. So readers
 * cannot starve a writer, though writers can starve readers.
 */
public final class WriterBitLock {
    private static final VarHandle STATE =
            Handles.field(MethodHandles.lookup(), WriterBitLock.class, "state", int.class);

    private static final int WRITER = 1;
    private static final int READER = 2;

    private volatile int state;

    @Acquires(shared = true, reentrant = false)
    public void lockRead() {
        addOnceNoWriter(READER); // linearization point: its CAS
    }

    @Releases(shared = true)
    public void unlockRead() {
        STATE.getAndAddRelease(this, -READER); // linearization point
    }

    @Acquires(reentrant = false)
    public void lockWrite() {
        addOnceNoWriter(WRITER);
        for (long attempt = 0; state != WRITER; attempt++) { // linearization point: the last read
            Backoff.pause(attempt);
        }
    }

    @Releases
    public void unlockWrite() {
        STATE.setRelease(this, 0); // linearization point
    }

    private void addOnceNoWriter(int amount) {
        for (long attempt = 0; ; attempt++) {
            int seen = state;
            if ((seen & WRITER) == 0 && STATE.compareAndSet(this, seen, seen + amount)) {
                return;
            }
            Backoff.pause(attempt);
        }
    }
}
