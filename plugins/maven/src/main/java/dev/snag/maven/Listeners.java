package dev.snag.maven;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import org.apache.maven.execution.ExecutionEvent;
import org.apache.maven.execution.ExecutionListener;
import org.apache.maven.execution.MavenExecutionRequest;
import org.apache.maven.execution.MavenSession;

/** A build has room for one listener, so ours stand in front of Maven's. */
final class Listeners {
    private Listeners() {}

    /** Gives {@code action} each later event of the build. */
    static void add(MavenSession session, Consumer<ExecutionEvent> action) {
        MavenExecutionRequest request = session.getRequest();
        synchronized (request) {
            ExecutionListener next = request.getExecutionListener();
            Object identity = new Object();
            InvocationHandler handler = (proxy, method, arguments) -> {
                boolean isEvent = method.getDeclaringClass() != Object.class;
                if (isEvent) {
                    action.accept((ExecutionEvent) arguments[0]);
                }
                Object target = isEvent ? next : identity;
                try {
                    return target == null ? null : method.invoke(target, arguments);
                } catch (InvocationTargetException failure) {
                    throw failure.getCause();
                }
            };
            request.setExecutionListener((ExecutionListener) Proxy.newProxyInstance(
                    Listeners.class.getClassLoader(), new Class<?>[] {ExecutionListener.class}, handler));
        }
    }
}
