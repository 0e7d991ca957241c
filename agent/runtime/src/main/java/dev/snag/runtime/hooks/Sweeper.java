package dev.snag.runtime.hooks;

import dev.snag.runtime.code.WovenLoader;
import dev.snag.runtime.lock.TaskLineages;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.party.DroppedFutures;
import dev.snag.runtime.race.ArrayChecks;
import dev.snag.runtime.race.DetachedField;
import dev.snag.runtime.race.EntryChecks;
import dev.snag.runtime.race.FieldsByOffset;
import dev.snag.runtime.race.ObjectChecks;
import dev.snag.runtime.race.TaskAncestry;
import dev.snag.runtime.stack.Places;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.sync.KeptObjects;
import java.lang.ref.WeakReference;

/** Frees what the runtime's tables keep for objects and classes that have been collected. */
public final class Sweeper {
    private static WeakReference<Object> collected = new WeakReference<>(new Object());

    private Sweeper() {}

    /** Returns false, at no cost, if there has been no collection. */
    public static boolean sweep() {
        if (!collected.refersTo(null)) {
            return false;
        }
        collected = new WeakReference<>(new Object());
        SyncState.sweep();
        ArrayChecks.sweep();
        ObjectChecks.sweep();
        FieldsByOffset.sweep();
        KeptObjects.sweep();
        TaskLineages.sweep();
        TaskAncestry.sweep();
        EntryChecks.sweep();
        DetachedField.sweep();
        ClassLayout.sweep();
        if (WovenLoader.sweep()) {
            Places.dropUnloaded();
        }
        ConnectionSource.sweep();
        DroppedFutures.sweep();
        return true;
    }
}
