package dev.snag.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.jspecify.annotations.Nullable;

/** A build has room for one listener, so ours stands in front of Maven's. */
final class Listeners {
    private Listeners() {}

    /** Calls {@code action} as each goal starts, and passes on all events but the {@code dropped}. */
    static ExecutionListener before(
            @Nullable ExecutionListener next, Set<String> dropped, Consumer<ExecutionEvent> action) {
        Object identity = new Object();
        InvocationHandler handler = (proxy, method, arguments) -> {
            if (method.getName().equals("mojoStarted")) {
                action.accept((ExecutionEvent) arguments[0]);
            }
            Object target = method.getDeclaringClass() == Object.class ? identity : next;
            try {
                return target == null || dropped.contains(method.getName()) ? null : method.invoke(target, arguments);
            } catch (InvocationTargetException failure) {
                throw failure.getCause();
            }
        };
        return (ExecutionListener) Proxy.newProxyInstance(
                Listeners.class.getClassLoader(), new Class<?>[] {ExecutionListener.class}, handler);
    }
}
