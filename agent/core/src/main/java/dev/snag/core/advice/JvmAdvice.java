package dev.snag.core.advice;

import dev.snag.runtime.hooks.FieldHooks;
import dev.snag.runtime.hooks.OperatorHooks;
import dev.snag.runtime.hooks.ReflectionHooks;
import dev.snag.runtime.hooks.ThreadHooks;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Reflection and shutdown. */
final class JvmAdvice {
    private JvmAdvice() {}

    static final class HideFields {
        @Advice.OnMethodExit
        static Field[] exit(@Advice.Return Field[] fields) {
            return ReflectionHooks.withoutAdded(fields);
        }
    }

    static final class HideMethods {
        @Advice.OnMethodExit
        static Method[] exit(@Advice.FirstArgument Class<?> type, @Advice.Return Method[] methods) {
            ReflectionHooks.restoreModifiers(type, methods);
            return ReflectionHooks.withoutAdded(methods);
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
        static void enter(@Advice.FirstArgument int status) {
            ThreadHooks.exiting(status);
        }
    }

    static final class FindServer {
        @Advice.OnMethodExit
        static void exit(@Advice.Return Object server) {
            OperatorHooks.serverFound(server);
        }
    }

    static final class UseEnum {
        @Advice.OnMethodExit
        static void exit(@Advice.This Class<?> type) {
            FieldHooks.classUsed(type);
        }
    }
}
