package dev.snag.core;

import dev.snag.runtime.code.WovenLoader;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.util.WeakEntries;
import java.lang.ref.WeakReference;

/** Frees what Snag's tables keep for objects and classes that have been collected. */
final class Sweeper {
    private WeakReference<Object> collected = new WeakReference<>(new Object());

    /** Costs nothing if there has been no collection. */
    void sweep() {
        if (collected.refersTo(null)) {
            collected = new WeakReference<>(new Object());
            WeakEntries.sweepAll();
            if (WovenLoader.sweep()) {
                Places.dropUnloaded();
            }
        }
    }
}
