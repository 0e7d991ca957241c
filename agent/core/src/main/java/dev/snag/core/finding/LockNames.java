package dev.snag.core.finding;

import static java.util.Objects.requireNonNull;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.text.Words;
import dev.snag.runtime.JvmState;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.lock.LockState;
import dev.snag.runtime.lock.Permits;
import dev.snag.runtime.state.SyncState;
import dev.snag.runtime.util.WeakIdentityTable;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.WeakHashMap;
import java.util.concurrent.locks.Condition;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Names locks as a person would: by the field that holds them, or else by their class. */
public final class LockNames {
    private final Supplier<Class<?>[]> loadedClasses;

    /** The unique labels that the static fields have been searched for. */
    private final Set<LockLabel> searched = Collections.newSetFromMap(new WeakHashMap<>());

    private final WeakIdentityTable<Optional<String>> fields = new WeakIdentityTable<>();

    public LockNames(Supplier<Class<?>[]> loadedClasses) {
        this.loadedClasses = loadedClasses;
    }

    public LoadedClasses classes() {
        return new LoadedClasses(loadedClasses);
    }

    /** {@code Bank.Account} for {@code com.acme.Bank$Account}. */
    public static String simpleName(String className) {
        boolean mirror = className.endsWith(".class");
        String name = mirror ? className.substring(0, className.length() - ".class".length()) : className;
        String simple = name.substring(name.lastIndexOf('.') + 1);
        return simple.substring(0, 1) + simple.substring(1).replace('$', '.') + (mirror ? ".class" : "");
    }

    /** A name without the number that {@link #distinct} may have given it. */
    public static String withoutNumber(String name) {
        return name.replaceFirst("#[0-9]+$", "");
    }

    public synchronized String of(LockLabel label) {
        if (label.field == null && label.unique && searched.add(label)) {
            forEachStaticValue(LockNames::nameAfter);
        }
        String field = label.field;
        return field != null ? field : simpleName(label.type);
    }

    /** Names every lock that a static field holds, in one search. */
    public synchronized void nameUniqueLocks() {
        forEachStaticValue(LockNames::nameAfter);
    }

    /** Anything else that is waited for: by the static field that holds it, or else by its class. */
    public synchronized String ofObject(Object object) {
        Class<?> type = object.getClass();
        while (type.isHidden() || type.getName().matches(".*\\$[0-9]+")) {
            type = requireNonNull(type.getSuperclass());
        }
        // A condition's class is nested in the synchroniser's, which says nothing.
        String name = object instanceof Condition ? "Condition" : simpleName(type.getName());
        return fieldOf(object).orElse(name);
    }

    public synchronized boolean isInStaticField(Object object) {
        return fieldOf(object).isPresent();
    }

    /** Numbers the resources that would otherwise have the same name, in the map's order. */
    public static <R> Map<R, String> distinct(Map<R, String> names) {
        Map<String, Integer> totals = new HashMap<>();
        names.values().forEach(name -> totals.merge(name, 1, Integer::sum));
        Map<String, Integer> seen = new HashMap<>();
        Map<R, String> numbered = new LinkedHashMap<>();
        names.forEach((resource, name) -> numbered.put(
                resource, totals.getOrDefault(name, 0) == 1 ? name : name + "#" + seen.merge(name, 1, Integer::sum)));
        return numbered;
    }

    /** A cycle's subject. */
    public static String subjectOf(Collection<String> names) {
        List<String> sorted = names.stream()
                .sorted(Comparator.comparing(LockNames::stem)
                        .thenComparing(String::length)
                        .thenComparing(Function.identity()))
                .toList();
        int most = 20;
        return sorted.size() <= most ? String.join(", ", sorted) : Words.list(sorted, most);
    }

    private static String stem(String name) {
        int number = name.lastIndexOf('#');
        return number < 0 ? name : name.substring(0, number);
    }

    private Optional<String> fieldOf(Object object) {
        Optional<String> known = fields.get(object);
        if (known != null) {
            return known;
        }
        TreeSet<String> found = new TreeSet<>();
        forEachStaticValue((value, field) -> {
            if (value == object) {
                found.add(field);
            }
        });
        return fields.putIfAbsent(object, found.stream().findFirst());
    }

    private void forEachStaticValue(BiConsumer<@Nullable Object, String> action) {
        for (Class<?> type : loadedClasses.get()) {
            WovenClass woven = type.isArray() || Vm.isJdk(type) ? null : WovenClass.of(type);
            for (WovenField field : woven == null ? List.<WovenField>of() : woven.fields) {
                Object value = field.isReference && Modifier.isStatic(field.modifiers)
                        ? JvmState.staticValue(type, field.name)
                        : null;
                if (value != null) {
                    String name = simpleName(type.getName()) + "." + field.name;
                    action.accept(value, name);
                    for (int i = 0; value instanceof Object[] elements && i < Math.min(elements.length, 64); i++) {
                        action.accept(elements[i], name + "[" + i + "]");
                    }
                }
            }
        }
    }

    private static void nameAfter(@Nullable Object value, String field) {
        Object sync = value == null ? null : LockState.syncOf(value);
        SyncState state = value == null ? null : SyncState.find(sync != null ? sync : value);
        if (state == null) {
            return;
        }
        LockState lock = (LockState) (sync != null ? state.lock : state.monitor);
        LockLabel label = state.extra() instanceof Permits.Usage usage ? usage.label : lock == null ? null : lock.label;
        if (label != null && label.unique && label.field == null) {
            label.field = field;
        }
    }
}
