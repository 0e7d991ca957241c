package dev.snag.demo.lock;

/** Buggy: it unlocks by a plain write. That excludes well enough on x86, but publishes nothing to the next holder. */
public final class SpinLockTwin extends SpinLock {
    @Override
    void free() {
        HELD.set(this, false);
    }
}
