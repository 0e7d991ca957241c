package dev.snag.runtime.race;

import dev.snag.runtime.Vm;
import dev.snag.runtime.code.Initialization;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.thread.Threads;
import dev.snag.runtime.util.InstanceFields;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/** Resolves a site's field as the JVM does (JVMS 5.4.3.2), and chooses how its accesses are followed. */
final class FieldLinker {
    private FieldLinker() {}

    static Variable link(FieldSite site, @Nullable Object holder) {
        Class<?> named = named(site.owner, site.holderType, holder);
        if (named == null) {
            return Variable.IGNORED;
        }
        if (site.field == null) {
            return new Variable(Initialization.before(named));
        }
        Class<?> declaring = declarer(named, site.field);
        if (declaring == null) {
            return Variable.IGNORED;
        }
        Initialization initialization = holder == null ? Initialization.before(declaring) : null;
        WovenClass woven = WovenClass.of(declaring);
        WovenField field = woven == null ? null : woven.field(site.field);
        if (Modifier.isVolatile(modifiersOf(declaring, site.field))) {
            return linkVolatile(
                    declaring, site.field, field != null && field.shadowed, holder == null, initialization, site);
        }
        if (woven == null || field == null || !field.shadowed || !site.checked) {
            return initialization == null ? Variable.IGNORED : new Variable(initialization);
        }
        return checked(declaring, woven, field);
    }

    /** What notes the sharing of the site's field, if that is a volatile one of the product's. */
    static @Nullable VolatileSharing sharingOf(FieldSite site, @Nullable Object holder) {
        Class<?> declaring = site.field == null || !site.checked
                ? null
                : declarer(named(site.owner, site.holderType, holder), site.field);
        WovenClass woven = declaring == null ? null : WovenClass.of(declaring);
        WovenField field = woven == null || site.field == null ? null : woven.field(site.field);
        return declaring != null
                        && woven != null
                        && field != null
                        && field.row != null
                        && checked(declaring, woven, field) instanceof VolatileSharing sharing
                ? sharing
                : null;
    }

    /** The one variable that all checked accesses to a field share. */
    static Variable checked(Class<?> declaring, WovenClass woven, WovenField field) {
        synchronized (field) {
            if (field.variable == null && field.row != null && Modifier.isVolatile(field.modifiers)) {
                field.variable = new VolatileSharing(declaring, field, field.row);
            } else if (field.variable == null) {
                field.variable = Modifier.isStatic(field.modifiers)
                        ? new PlainField.Static(declaring, field)
                        : woven.hasShadowBeside(field)
                                ? new InstanceField(declaring, field)
                                : new DetachedField(declaring, field);
            }
            return (Variable) field.variable;
        }
    }

    private static Variable linkVolatile(
            Class<?> declaring,
            String name,
            boolean shadowed,
            boolean isStatic,
            @Nullable Initialization initialization,
            FieldSite site) {
        long offset = Vm.offsetOf(declaring, name);
        if (isStatic) {
            return new VolatileField.Static(SyncState.clock(declaring, offset, Threads.current()), initialization);
        }
        if (!shadowed) {
            return new VolatileField.Foreign(offset);
        }
        long birth = site.method.equals("<init>") ? Vm.offsetOf(declaring, WovenField.BIRTH) : Vm.NO_FIELD;
        return new VolatileField.Shadowed(Vm.offsetOf(declaring, name + WovenField.CLOCK), birth);
    }

    static @Nullable Class<?> named(WovenClass user, String holderType, @Nullable Object holder) {
        try {
            return holder == null ? user.resolved(holderType) : superclassNamed(holder.getClass(), holderType);
        } catch (ClassNotFoundException | LinkageError unresolvable) {
            return null;
        }
    }

    static @Nullable Class<?> superclassNamed(@Nullable Class<?> type, String name) {
        return type == null || type.getName().equals(name) ? type : superclassNamed(type.getSuperclass(), name);
    }

    static @Nullable Class<?> declarer(@Nullable Class<?> type, String field) {
        if (type == null) {
            return null;
        }
        WovenClass woven = WovenClass.of(type);
        if (woven != null ? woven.field(field) != null : Vm.offsetOf(type, field) != Vm.NO_FIELD) {
            return type;
        }
        for (Class<?> implemented : type.getInterfaces()) {
            Class<?> found = declarer(implemented, field);
            if (found != null) {
                return found;
            }
        }
        return declarer(type.getSuperclass(), field);
    }

    private static int reflectedModifiers(Class<?> type, String name) {
        for (Field field : InstanceFields.declaredBy(type)) {
            if (field.getName().equals(name)) {
                return field.getModifiers();
            }
        }
        return 0;
    }

    static int modifiersOf(Class<?> declaring, String name) {
        WovenClass woven = WovenClass.of(declaring);
        WovenField field = woven == null ? null : woven.field(name);
        return field != null ? field.modifiers : reflectedModifiers(declaring, name);
    }
}
