package dev.snag.core.coroutine;

import dev.snag.runtime.util.InstanceFields;
import java.lang.annotation.Annotation;
import java.lang.reflect.Proxy;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the compiler notes on the class of a continuation: its function, and the line of each point at which that suspends. */
final class DebugMetadata {
    private static final ClassValue<Optional<DebugMetadata>> KNOWN = new ClassValue<>() {
        @Override
        protected Optional<DebugMetadata> computeValue(Class<?> type) {
            try {
                for (Annotation annotation : type.getDeclaredAnnotations()) {
                    if (annotation.annotationType().getName().equals("kotlin.coroutines.jvm.internal.DebugMetadata")) {
                        return Optional.of(new DebugMetadata(annotation));
                    }
                }
                return Optional.empty();
            } catch (Throwable unreadable) {
                // Only a frame is lost.
                return Optional.empty();
            }
        }
    };

    private final String className;
    private final String method;
    private final String file;
    private final int[] lines;

    private DebugMetadata(Annotation annotation) throws Throwable {
        className = (String) valueOf(annotation, "c");
        method = (String) valueOf(annotation, "m");
        file = (String) valueOf(annotation, "f");
        lines = (int[]) valueOf(annotation, "l");
    }

    /** Null if its class has no metadata. */
    static @Nullable StackTraceElement frameOf(Object continuation) {
        DebugMetadata known = KNOWN.get(continuation.getClass()).orElse(null);
        if (known == null) {
            return null;
        }
        int point = InstanceFields.integer(continuation, "label") - 1;
        int line = point >= 0 && point < known.lines.length ? known.lines[point] : -1;
        return new StackTraceElement(known.className, known.method, known.file, line);
    }

    /** Through the proxy's handler, because Kotlin's module does not export the annotation to Snag. */
    private static Object valueOf(Annotation annotation, String name) throws Throwable {
        return Proxy.getInvocationHandler(annotation)
                .invoke(annotation, annotation.annotationType().getMethod(name), null);
    }
}
