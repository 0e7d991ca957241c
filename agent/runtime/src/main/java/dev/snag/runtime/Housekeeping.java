package dev.snag.runtime;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.code.WovenLoader;
import dev.snag.runtime.lock.TaskLineages;
import dev.snag.runtime.party.ConnectionSource;
import dev.snag.runtime.race.ArrayChecks;
import dev.snag.runtime.race.DetachedField;
import dev.snag.runtime.race.EntryChecks;
import dev.snag.runtime.race.FieldsByOffset;
import dev.snag.runtime.race.ObjectChecks;
import dev.snag.runtime.state.ClassLayout;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.sync.KeptObjects;
import java.lang.ref.WeakReference;
import jdk.internal.access.SharedSecrets;
import jdk.internal.misc.VM;
import org.jspecify.annotations.Nullable;

/** What the agent's core needs from the JVM and the runtime's tables. */
public final class Housekeeping {
    /** The JDK runs its own shutdown hooks by slot; this one comes after the application's hooks have ended. */
    private static final int LAST_SHUTDOWN_SLOT = 9;

    private static WeakReference<Object> collected = new WeakReference<>(new Object());

    private Housekeeping() {}

    public static void atVeryEnd(Runnable action) {
        SharedSecrets.getJavaLangAccess().registerShutdownHook(LAST_SHUTDOWN_SLOT, false, action);
    }

    public static String[] jvmArguments() {
        String[] arguments = VM.getRuntimeArguments();
        return arguments == null ? new String[0] : arguments;
    }

    /** Frees the state of collected objects. Returns false, at no cost, if there has been no collection. */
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
        EntryChecks.sweep();
        DetachedField.sweep();
        ClassLayout.sweep();
        WovenLoader.sweep();
        ConnectionSource.sweep();
        return true;
    }

    public static boolean isInitialized(Class<?> type) {
        return !UNSAFE.shouldBeInitialized(type);
    }

    /** The value of a static reference field, without initialising its class. */
    public static @Nullable Object staticValue(Class<?> type, String field) {
        long offset = Vm.offsetOf(type, field);
        return offset == Vm.NO_FIELD || UNSAFE.shouldBeInitialized(type)
                ? null
                : UNSAFE.getReferenceVolatile(type, offset);
    }
}
