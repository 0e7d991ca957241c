package dev.snag.core.advice;

import dev.snag.runtime.hooks.FailureHooks;
import dev.snag.runtime.hooks.PartyHooks;
import dev.snag.runtime.party.PartyLog;
import org.jspecify.annotations.Nullable;

/** What makes a thread a party to another's wait, and what becomes of it. */
final class PartyAdvice {
    private PartyAdvice() {}

    static final class Make {
        @Advice.OnMethodExit
        static void exit(@Advice.This Object made) {
            PartyHooks.made(made);
        }
    }

    static final class Await {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object awaited) {
            PartyHooks.note(awaited, PartyLog.Verb.AWAITED);
        }
    }

    static final class Signal {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object latch) {
            PartyHooks.signalling(latch);
        }
    }

    static final class Arrive {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object barrier) {
            PartyHooks.note(barrier, PartyLog.Verb.ARRIVED);
        }
    }

    /** A tree of phasers advances as one. */
    static final class ArriveAtPhaser {
        @Advice.OnMethodEnter
        static void enter(@Advice.FieldValue("root") Object root) {
            PartyHooks.note(root, PartyLog.Verb.ARRIVED);
        }
    }

    static final class Fill {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object queue) {
            PartyHooks.filling(queue);
        }
    }

    static final class Drain {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object queue) {
            PartyHooks.note(queue, PartyLog.Verb.DRAINED);
        }
    }

    static final class Hand {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object executor, @Advice.FirstArgument(optional = true) @Nullable Object task) {
            PartyHooks.handing(executor, task);
        }
    }

    static final class Chain {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object future) {
            PartyHooks.chaining(future);
        }
    }

    static final class Mount {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Thread thread) {
            PartyHooks.mounting(thread);
        }
    }

    static final class Fork {
        @Advice.OnMethodEnter
        static void enter() {
            PartyHooks.forking();
        }
    }

    static final class SetTimer {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object timer, @Advice.FirstArgument Object task) {
            PartyHooks.handing(timer, null);
            PartyHooks.note(task, PartyLog.Verb.TIMED);
        }
    }

    static final class Work {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object pool) {
            PartyHooks.workingFor(pool);
        }
    }

    static final class Park {
        @Advice.OnMethodEnter
        static void enter() {
            PartyHooks.parking(0);
        }
    }

    static final class ParkFor {
        @Advice.OnMethodEnter
        static void enter(@Advice.LastArgument long nanos) {
            PartyHooks.parking(nanos);
        }
    }

    static final class Start {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Thread thread) {
            PartyHooks.starting(thread);
        }
    }

    static final class End {
        @Advice.OnMethodExit(onThrow = true)
        static void exit() {
            PartyHooks.ending();
        }
    }

    static final class Die {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable Throwable thrown) {
            FailureHooks.threadFailing(thrown);
        }
    }

    static final class FailTask {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Object future, @Advice.FirstArgument @Nullable Throwable thrown) {
            FailureHooks.taskFailing(future, thrown);
        }
    }

    static final class FailStage {
        @Advice.OnMethodEnter
        static void enter(@Advice.FirstArgument @Nullable Throwable thrown) {
            FailureHooks.stageFailing(thrown);
        }
    }

    static final class FireStage {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.FieldValue("fn") @Nullable Object function) {
            return FailureHooks.staging(function);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable Object outer) {
            FailureHooks.staging(outer);
        }
    }

    /** A stage whose source is complete runs at once. */
    static final class AddStage {
        @Advice.OnMethodEnter
        static @Nullable Object enter(@Advice.LastArgument @Nullable Object function) {
            return FailureHooks.staging(function);
        }

        @Advice.OnMethodExit(onThrow = true)
        static void exit(@Advice.Enter @Nullable Object outer) {
            FailureHooks.staging(outer);
        }
    }

    static final class Interrupt {
        @Advice.OnMethodEnter
        static void enter(@Advice.This Thread thread) {
            PartyHooks.interrupting(thread);
        }
    }
}
