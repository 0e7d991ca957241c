package dev.snag.testing.internal;

import java.lang.annotation.Annotation;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What extensions keep in a test class's static fields. Each schedule's run of the class would set that up and tear it down. */
final class StaticResources {
    private final List<Field> fields = new ArrayList<>();
    private final Map<Field, @Nullable Object> folders = new HashMap<>();

    StaticResources(ExtensionContext test) {
        for (ExtensionContext each = test; each != null; each = each.getParent().orElse(null)) {
            for (Class<?> type = each.getTestClass().orElse(null); type != null; type = type.getSuperclass()) {
                Stream.of(type.getDeclaredFields())
                        .filter(field -> Modifier.isStatic(field.getModifiers()))
                        .forEach(fields::add);
            }
        }
        fields.stream()
                .filter(field -> field.isAnnotationPresent(TempDir.class))
                .forEach(field -> folders.put(field, valueOf(field)));
    }

    /** The name of a field whose server or container the class's other tests would lose. */
    Optional<String> fragile() {
        return fields.stream()
                .filter(field -> field.isAnnotationPresent(RegisterExtension.class)
                        ? valueOf(field) instanceof AfterAllCallback
                        : Stream.of(field.getAnnotations())
                                .map(Annotation::annotationType)
                                .anyMatch(type -> type.getSimpleName().matches("Container|AutoClose")))
                .map(Field::getName)
                .findFirst();
    }

    /** Gives the class back the temporary folders that its {@code @BeforeAll} methods have filled. */
    void restore() {
        folders.forEach((field, folder) -> {
            try {
                field.set(null, folder);
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        });
    }

    private static @Nullable Object valueOf(Field field) {
        try {
            field.setAccessible(true);
            return field.get(null);
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }
}
