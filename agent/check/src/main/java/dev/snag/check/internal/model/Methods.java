package dev.snag.check.internal.model;

import static java.util.Objects.requireNonNull;

import dev.snag.check.Call;
import dev.snag.check.Outcome;
import dev.snag.check.internal.Values;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds and runs the method that a call means, choosing among overloads much as the compiler would. */
final class Methods {
    /** How far an argument is from a parameter's type. The overload with the least in all wins. */
    private static final int UNBOXED = 1;

    private static final int CONVERTED = 1 << 8;
    private static final int NO_FIT = 1 << 16;

    private final Class<?> type;

    /** The methods that can be called from here, by name, overriding ones first. */
    private final Map<String, List<Method>> byName = new HashMap<>();

    Methods(Class<?> type) {
        this.type = type;
        Deque<Class<?>> owners = new ArrayDeque<>(List.of(type));
        while (!owners.isEmpty()) {
            Class<?> owner = owners.remove();
            for (Method method : owner.getDeclaredMethods()) {
                if (!Modifier.isStatic(method.getModifiers()) && method.trySetAccessible()) {
                    byName.computeIfAbsent(method.getName(), name -> new ArrayList<>())
                            .add(method);
                }
            }
            if (owner.getSuperclass() != null) {
                owners.addFirst(owner.getSuperclass());
            }
            owners.addAll(List.of(owner.getInterfaces()));
        }
    }

    Outcome invoke(Object target, Call call) {
        Method method = resolve(call);
        Class<?>[] parameters = method.getParameterTypes();
        Object[] arguments = new Object[parameters.length];
        for (int i = 0; i < arguments.length; i++) {
            Object argument = call.arguments().get(i);
            arguments[i] =
                    distance(argument, parameters[i]) == CONVERTED ? converted(argument, parameters[i]) : argument;
        }
        try {
            // The copy keeps a view from changing with the object.
            return Outcome.returned(Values.canonical(method.invoke(target, arguments)));
        } catch (InvocationTargetException wrapped) {
            Throwable thrown = requireNonNull(wrapped.getCause());
            if (thrown instanceof VirtualMachineError fatal) {
                throw fatal;
            }
            return Outcome.threw(thrown.getClass());
        } catch (IllegalAccessException e) {
            throw new LinkageError("cannot call " + method, e);
        }
    }

    private Method resolve(Call call) {
        Method best = null;
        int least = NO_FIT;
        for (Method method : byName.getOrDefault(call.name(), List.of())) {
            int distance = distance(call.arguments(), method.getParameterTypes());
            if (distance < least || (best != null && distance == least && isMoreSpecific(method, best))) {
                best = method;
                least = distance;
            }
        }
        if (best == null) {
            throw new IllegalArgumentException("the model " + type.getName() + " has no method for " + call);
        }
        return best;
    }

    private static boolean isMoreSpecific(Method method, Method other) {
        Class<?>[] mine = method.getParameterTypes();
        Class<?>[] theirs = other.getParameterTypes();
        return !Arrays.equals(mine, theirs)
                && IntStream.range(0, mine.length).allMatch(i -> theirs[i].isAssignableFrom(mine[i]));
    }

    private static int distance(List<@Nullable Object> arguments, Class<?>[] parameters) {
        int sum = arguments.size() == parameters.length ? 0 : NO_FIT;
        for (int i = 0; sum < NO_FIT && i < parameters.length; i++) {
            sum += distance(arguments.get(i), parameters[i]);
        }
        return sum;
    }

    private static int distance(@Nullable Object argument, Class<?> parameter) {
        if (argument == null) {
            return parameter.isPrimitive() ? NO_FIT : 0;
        }
        if (parameter.isInstance(argument)) {
            return 0;
        }
        return boxed(parameter).isInstance(argument)
                ? UNBOXED
                : converted(argument, parameter) != null ? CONVERTED : NO_FIT;
    }

    /** A whole number as the parameter's type, which a file does not record. Null if it does not fit. */
    private static @Nullable Object converted(@Nullable Object argument, Class<?> parameter) {
        if (!(Values.canonical(argument) instanceof Long number)) {
            return null;
        }
        return Stream.<Number>of(
                        number, number.intValue(), number.shortValue(), number.byteValue(), number.doubleValue())
                .filter(each -> boxed(parameter).isInstance(each) && each.longValue() == number)
                .findFirst()
                .orElse(null);
    }

    private static Class<?> boxed(Class<?> type) {
        return type.isPrimitive() ? MethodType.methodType(type).wrap().returnType() : type;
    }
}
