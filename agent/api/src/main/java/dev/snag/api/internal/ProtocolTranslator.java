package dev.snag.api.internal;

import static java.util.Objects.requireNonNull;

import dev.snag.api.internal.protocol.AgentServices;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Carries values between two copies of the protocol's classes, for a test runner that loads the API apart from the agent. A record is
 * built again on the other side, and an interface gets a proxy there.
 */
final class ProtocolTranslator {
    private static final String PROTOCOL = AgentServices.class.getPackageName();

    private ProtocolTranslator() {}

    /** The agent's services, as this copy of the API knows them. */
    static AgentServices servicesOf(Object agent) {
        return agent instanceof AgentServices same ? same : (AgentServices) proxy(agent, AgentServices.class);
    }

    private static @Nullable Object translate(@Nullable Object value, Class<?> type, ClassLoader side)
            throws ReflectiveOperationException {
        if (value instanceof List<?> elements && type == List.class) {
            List<@Nullable Object> translated = new ArrayList<>();
            for (Object element : elements) {
                translated.add(translate(element, copyOf(element.getClass(), side), side));
            }
            return translated;
        }
        if (value == null || !type.getPackageName().equals(PROTOCOL) || type.isInstance(value)) {
            return value;
        }
        return type.isRecord() ? rebuild(value, type) : proxy(value, type);
    }

    private static Object rebuild(Object record, Class<?> type) throws ReflectiveOperationException {
        RecordComponent[] given = record.getClass().getRecordComponents();
        Class<?>[] types = Arrays.stream(type.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
        @Nullable Object[] parts = new Object[given.length];
        for (int i = 0; i < parts.length; i++) {
            parts[i] = translate(given[i].getAccessor().invoke(record), types[i], type.getClassLoader());
        }
        return type.getConstructor(types).newInstance(parts);
    }

    private static Object proxy(Object target, Class<?> type) {
        return Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, (proxy, method, arguments) -> {
            ClassLoader far = target.getClass().getClassLoader();
            Class<?>[] types = method.getParameterTypes();
            @Nullable Object[] translated = new Object[types.length];
            for (int i = 0; i < types.length; i++) {
                types[i] = copyOf(types[i], far);
                translated[i] = translate(arguments[i], types[i], far);
            }
            Method twin = copyOf(method.getDeclaringClass(), far).getMethod(method.getName(), types);
            try {
                return translate(twin.invoke(target, translated), method.getReturnType(), type.getClassLoader());
            } catch (InvocationTargetException thrown) {
                throw requireNonNull(thrown.getCause());
            }
        });
    }

    private static Class<?> copyOf(Class<?> type, ClassLoader side) throws ClassNotFoundException {
        return type.getPackageName().equals(PROTOCOL) ? Class.forName(type.getName(), false, side) : type;
    }
}
