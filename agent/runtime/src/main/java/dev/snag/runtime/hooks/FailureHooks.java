package dev.snag.runtime.hooks;

import dev.snag.runtime.party.DroppedFutures;
import dev.snag.runtime.party.Failure;
import dev.snag.runtime.party.PartyLog;
import dev.snag.runtime.thread.ThreadState;
import dev.snag.runtime.thread.Threads;
import java.util.concurrent.CompletionException;
import org.jspecify.annotations.Nullable;

/** The exceptions that end threads, tasks and stages. They explain hangs. */
public final class FailureHooks {
    /** From a function to what it has captured, and on to that object's fields. */
    private static final int FUNCTION_DEPTH = 2;

    /** From one of the JDK's futures through its adapter, and the same from there. */
    private static final int TASK_DEPTH = 2 + FUNCTION_DEPTH;

    private FailureHooks() {}

    public static void threadFailing(@Nullable Throwable thrown) {
        noteFailure(thrown, true);
    }

    public static void taskFailing(Object future, @Nullable Throwable thrown) {
        noteFailure(thrown, false);
        noteDropped(future, TASK_DEPTH, thrown);
    }

    /** Returns what to pass here again when the stage is over. */
    public static @Nullable Object staging(@Nullable Object function) {
        PartyLog log = PartyLog.of(Threads.current());
        Object outer = log.stage;
        log.stage = function;
        return outer;
    }

    public static void stageFailing(@Nullable Throwable thrown) {
        // A stage that only passes a failure on has it wrapped already.
        if (!(thrown instanceof CompletionException)) {
            noteFailure(thrown, false);
        }
        noteDropped(PartyLog.of(Threads.current()).stage, FUNCTION_DEPTH, thrown);
    }

    private static void noteFailure(@Nullable Throwable thrown, boolean endsThread) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && thrown != null) {
                Failure.note(thread, thrown, endsThread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            // Only the explanation is the poorer for it.
        }
    }

    private static void noteDropped(@Nullable Object task, int depth, @Nullable Throwable thrown) {
        try {
            ThreadState thread = Threads.current();
            if (!thread.muted && task != null && thrown != null) {
                DroppedFutures.note(task, depth, thrown, thread);
            }
        } catch (VirtualMachineError noStackOrMemory) {
            // Likewise.
        }
    }
}
