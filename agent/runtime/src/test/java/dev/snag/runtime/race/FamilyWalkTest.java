package dev.snag.runtime.race;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the tables of thread-unsafe classes against the JDK that runs the test. */
class FamilyWalkTest {
    private static final Pattern NEVER_CHECKED = Pattern.compile("java\\.util\\.(?:"
            // They lock, or cannot be changed.
            + "Hashtable.*|Properties.*|Vector.*|Stack|ImmutableCollections.*|LazyCollections.*|Collections\\$(?:Empty|Singleton|Copies|1).*"
            // Only the call that makes one of these iterators is checked.
            + "|.*EnumSetIterator|AbstractMap.*|ReverseOrderSorted.*\\$\\d|Spliterators.*"
            // They iterate over something that is no collection.
            + "|Scanner|ServiceLoader.*|ResourceBundle.*)");

    @Test
    void everyPublicMethodOfAListedClassIsDecided() throws ClassNotFoundException {
        Set<String> undecided = new TreeSet<>();
        for (Family family : Family.values()) {
            for (String name : family.classes.split(" ", -1)) {
                if (!name.isEmpty()) {
                    undecided.addAll(undecidedIn(Class.forName(name, false, null), family));
                }
            }
        }
        assertThat(undecided).isEmpty();
    }

    @Test
    void everyPublicMethodOfAViewOrWrapperIsDecided() throws IOException {
        Set<String> undecided = new TreeSet<>();
        List<Class<?>> views = collectionsOfJavaUtil().stream()
                .filter(type -> ObjectKind.of(type) != null)
                .toList();
        for (Class<?> view : views) {
            undecided.addAll(undecidedIn(view, ObjectKind.of(view).family));
        }
        assertThat(views)
                .contains(Collections.synchronizedList(new ArrayList<>()).getClass());
        assertThat(undecided).isEmpty();
    }

    @Test
    void everyCollectionViewAndIteratorIsFollowedOrKnownNotToBe() throws IOException {
        assertThat(collectionsOfJavaUtil().stream()
                        .filter(type -> ObjectKind.of(type) == null)
                        .map(Class::getName)
                        .filter(NEVER_CHECKED.asMatchPredicate().negate()))
                .isEmpty();
    }

    private static List<String> undecidedIn(Class<?> type, Family family) {
        Set<String> decided = Set.copyOf(List.of(family.methods.split(" ", -1)));
        return Stream.of(type.getMethods())
                .filter(method ->
                        !Modifier.isStatic(method.getModifiers()) && method.getDeclaringClass() != Object.class)
                .filter(method -> !decided.contains(method.getName()))
                .map(method -> type.getName() + "." + method.getName())
                .toList();
    }

    private static List<Class<?>> collectionsOfJavaUtil() throws IOException {
        try (Stream<Path> files = Files.list(Path.of(URI.create("jrt:/java.base/java/util")))) {
            return files.map(file -> file.getFileName().toString())
                    .filter(name -> name.endsWith(".class"))
                    .<Class<?>>map(
                            name -> Class.forName(Object.class.getModule(), "java.util." + name.replace(".class", "")))
                    .filter(type -> !Modifier.isAbstract(type.getModifiers()))
                    .filter(type -> Stream.of(Collection.class, Map.class, Iterator.class)
                            .anyMatch(kind -> kind.isAssignableFrom(type)))
                    .toList();
        }
    }
}
