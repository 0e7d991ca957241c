package dev.snag.core.hunt;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.base.TestFrameworks;
import dev.snag.core.finding.Sharing.Sign;
import dev.snag.core.sharing.Catalogue;
import dev.snag.runtime.JvmState;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.scope.HuntHooks;
import dev.snag.runtime.util.InstanceFields;
import java.lang.ref.Reference;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Tells by a walk of the heap whose object two copies of a test have shared. It is the product's if the product's static fields lead
 * to it by way of nothing that a test has made. Else it is the tests' if their static fields or their objects lead to it, by way of no
 * framework's singleton. What is left has been shared by a container, as it would be in production.
 */
final class Owners {
    private static final int MAX_OBJECTS = 500_000;
    private static final String RUNTIME = JvmState.class.getPackageName();

    private enum Reach {
        YES,
        NO,
        UNKNOWN
    }

    private final Catalogue catalogue;
    private final LoadedClasses loaded;

    Owners(Catalogue catalogue, LoadedClasses loaded) {
        this.catalogue = catalogue;
        this.loaded = loaded;
    }

    boolean isProducts(Object shared) {
        if (isMadeByTests(shared)) {
            return false;
        }
        if (reach(staticsOf(catalogue::isListed), shared, this::isMadeByTests) == Reach.YES) {
            return true;
        }
        List<@Nullable Object> roots = staticsOf(catalogue::isTest);
        roots.addAll(HuntHooks.madeByTests());
        return reach(roots, shared, this::isContainers) == Reach.NO;
    }

    private boolean isMadeByTests(Object object) {
        return HuntHooks.isMadeByTests(object) || catalogue.isTest(nameOf(object));
    }

    /** A singleton, or the instance of a test class into which a container has put some. */
    private boolean isContainers(Object object) {
        String type = nameOf(object);
        return !HuntHooks.isMadeByTests(object)
                && (catalogue.signOf(type) == Sign.SINGLETON
                        || catalogue.isTest(type)
                        || (type.startsWith("org.springframework.") && !catalogue.isListed(type)));
    }

    /** A lambda or a generated subclass counts as the class that it is named after. */
    private static String nameOf(Object object) {
        String name = object.getClass().getName();
        int generated = name.indexOf("$$");
        return generated < 0 ? name : name.substring(0, generated);
    }

    private List<@Nullable Object> staticsOf(Predicate<String> wanted) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Class<?> type : loaded.named(wanted)) {
            WovenClass woven = WovenClass.of(type);
            for (WovenField field : woven == null ? List.<WovenField>of() : woven.fields) {
                if (field.isReference && Modifier.isStatic(field.modifiers)) {
                    values.add(JvmState.staticValue(type, field.name));
                }
            }
        }
        return values;
    }

    private static Reach reach(List<@Nullable Object> roots, Object wanted, Predicate<Object> isBarrier) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<List<@Nullable Object>> pending = new ArrayDeque<>(List.of(roots));
        while (!pending.isEmpty()) {
            for (Object object : pending.remove()) {
                if (object != null && seen.add(object) && !leadsEverywhere(object) && !isBarrier.test(object)) {
                    if (object == wanted || seen.size() > MAX_OBJECTS) {
                        return object == wanted ? Reach.YES : Reach.UNKNOWN;
                    }
                    pending.add(partsOf(object));
                }
            }
        }
        return Reach.NO;
    }

    private static boolean leadsEverywhere(Object object) {
        String type = object.getClass().getName();
        return object instanceof Class
                || object instanceof ClassLoader
                || object instanceof Thread
                || object instanceof ThreadGroup
                || object instanceof Module
                || type.startsWith(RUNTIME)
                || (TestFrameworks.of(type) != null && !type.startsWith("org.mockito."));
    }

    private static List<@Nullable Object> partsOf(Object object) {
        if (object instanceof Object[] elements) {
            return Arrays.asList(elements);
        }
        List<@Nullable Object> parts = new ArrayList<>();
        for (InstanceFields.Slot slot : InstanceFields.of(object)) {
            // The collector's own links, and a referent that is read past its barrier, are not to be touched.
            if (!(object instanceof Reference)
                    || !Set.of("referent", "discovered", "next", "queue").contains(slot.name())) {
                parts.add(slot.in(object));
            }
        }
        return parts;
    }
}
