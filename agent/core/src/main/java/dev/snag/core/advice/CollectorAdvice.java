package dev.snag.core.advice;

import dev.snag.runtime.hooks.ThreadHooks;
import dev.snag.runtime.race.Reclamations;
import java.lang.ref.Reference;
import org.jspecify.annotations.Nullable;

/** The ways in which a thread learns that the garbage collector has found an object dead. */
final class CollectorAdvice {
    private CollectorAdvice() {}

    static final class Dequeue {
        @Advice.OnMethodExit
        static void exit(@Advice.Return @Nullable Reference<?> reference) {
            if (reference != null) {
                Reclamations.dequeued(reference);
            }
        }
    }

    /** The collector does not come this way. */
    static final class Enqueue {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Reference<?> reference, @Advice.FieldValue("queue") Object queue) {
            Reclamations.enqueuingByHand(reference, queue);
        }
    }

    static final class Finalize {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.runningFinalizers();
            Reclamations.finalizing();
        }
    }

    static final class RunCleaner {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.runningFinalizers();
        }
    }

    static final class Clean {
        @Advice.OnMethodEnter
        static void enter(@Advice.FieldValue("action") Runnable action) {
            Reclamations.cleaning(action);
        }
    }
}
