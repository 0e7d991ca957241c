package dev.snag.core.advice;

import dev.snag.runtime.hooks.ReflectionHooks;
import dev.snag.runtime.hooks.ThreadHooks;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import net.bytebuddy.asm.Advice;

/** Reflection, finalisation and shutdown. */
final class JvmAdvice {
    private JvmAdvice() {}

    static final class HideFields {
        @Advice.OnMethodExit
        static void exit(@Advice.Return(readOnly = false) Field[] fields) {
            fields = ReflectionHooks.withoutAdded(fields);
        }
    }

    static final class HideMethods {
        @Advice.OnMethodExit
        static void exit(@Advice.Argument(0) Class<?> type, @Advice.Return(readOnly = false) Method[] methods) {
            methods = ReflectionHooks.withoutAdded(methods);
            ReflectionHooks.restoreModifiers(type, methods);
        }
    }

    static final class Finalize {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.runningFinalizers();
        }
    }

    static final class AddShutdownHook {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.registeringShutdownHook();
        }
    }

    static final class RunShutdownHooks {
        @Advice.OnMethodEnter
        static void enter() {
            ThreadHooks.startingShutdownHooks();
        }
    }

    static final class Exit {
        @Advice.OnMethodEnter
        static void enter(@Advice.Argument(0) int status) {
            ThreadHooks.exiting(status);
        }
    }
}
