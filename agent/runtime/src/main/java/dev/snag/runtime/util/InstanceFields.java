package dev.snag.runtime.util;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Privileged;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.security.PrivilegedAction;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The instance fields of a class and its superclasses, for the rare look at an object's insides. Mute first. */
public final class InstanceFields {
    /** One field. */
    public record Slot(String name, long offset, int modifiers, boolean isReference, String typeName) {
        public @Nullable Object in(Object holder) {
            return isReference ? UNSAFE.getReference(holder, offset) : null;
        }
    }

    private static final ClassValue<List<Slot>> FIELDS = new ClassValue<>() {
        @Override
        protected List<Slot> computeValue(Class<?> type) {
            List<Slot> slots = new ArrayList<>();
            for (Class<?> each = type; each != null; each = each.getSuperclass()) {
                for (Field field : declaredBy(each)) {
                    if (!Modifier.isStatic(field.getModifiers())) {
                        Class<?> fieldType = field.getType();
                        slots.add(new Slot(
                                field.getName(),
                                UNSAFE.objectFieldOffset(field),
                                field.getModifiers(),
                                !fieldType.isPrimitive(),
                                fieldType.getName()));
                    }
                }
            }
            return List.copyOf(slots);
        }
    };

    private InstanceFields() {}

    public static List<Slot> of(Object object) {
        return FIELDS.get(object.getClass());
    }

    /** The value of a reference field, or null if there is no such field or no object. */
    public static @Nullable Object reference(@Nullable Object object, String name) {
        Slot slot = object == null ? null : named(object, name);
        return object == null || slot == null ? null : slot.in(object);
    }

    /** The value of an {@code int} field, or -1 if there is no such field or no object. */
    public static int integer(@Nullable Object object, String name) {
        Slot slot = object == null ? null : named(object, name);
        return slot == null || !slot.typeName.equals("int") ? -1 : UNSAFE.getIntVolatile(object, slot.offset);
    }

    /** The value of a {@code long} field, or -1 if there is no such field. */
    public static long longInteger(Object object, String name) {
        Slot slot = named(object, name);
        return slot == null || !slot.typeName.equals("long") ? -1 : UNSAFE.getLongVolatile(object, slot.offset);
    }

    /** The JDK's field, if a subclass has one of the same name. */
    private static @Nullable Slot named(Object object, String name) {
        Slot found = null;
        for (Slot slot : of(object)) {
            if (slot.name.equals(name)) {
                found = slot;
            }
        }
        return found;
    }

    /** None if the type of one of them is missing. */
    public static Field[] declaredBy(Class<?> type) {
        try {
            return Privileged.get(new PrivilegedAction<Field[]>() {
                @Override
                public Field[] run() {
                    return type.getDeclaredFields();
                }
            });
        } catch (LinkageError | SecurityException unavailable) {
            return new Field[0];
        }
    }
}
