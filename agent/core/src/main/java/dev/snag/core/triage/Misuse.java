package dev.snag.core.triage;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.finding.Facts;
import dev.snag.core.finding.Finding;
import dev.snag.core.finding.Frame;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Tells a library's object that the project has shared, though it is not thread-safe, from a race of the library's own.
 *
 * <p>Stacks do not show receivers, so this goes by the classes. Both threads must have called an instance of one class. No class
 * on the way from there to the data may show any sign of being made for threads. And each must create the next one itself:
 * then the data is part of the object that was called, so that was one object. Connections that share an engine fail this test,
 * as does anything static. In doubt the race is the library's.
 */
final class Misuse {
    private final Function<String, Optional<ClassShape>> reader;
    private final Map<String, Optional<ClassShape>> shapes = new HashMap<>();

    Misuse(Function<String, Optional<ClassShape>> reader) {
        this.reader = reader;
    }

    /** @param paths for each side, the library's frames above the project's call, innermost first */
    synchronized boolean explains(Finding race, List<List<Frame>> paths) {
        if (paths.size() != 2 || paths.stream().anyMatch(List::isEmpty)) {
            return false;
        }
        String one = last(paths.get(0)).className();
        String other = last(paths.get(1)).className();
        return areKin(one, other)
                && paths.stream()
                        .allMatch(path -> staysInOneObject(race.facts().field().orElse(null), path));
    }

    private boolean staysInOneObject(Facts.@Nullable Field field, List<Frame> path) {
        Frame site = path.get(0);
        Frame entry = last(path);
        List<String> classes = new ArrayList<>();
        path.forEach(frame -> classes.add(0, frame.className()));
        if (field != null) {
            classes.add(field.className());
        }
        if (!classes.stream().allMatch(this::isPlain)
                || shape(entry.className()).staticMethods().contains(entry.method())
                || (field != null
                        ? shape(last(classes)).staticFields().contains(field.name())
                        : shape(site.className()).usersOfStaticData().contains(site.method()))) {
            return false;
        }
        for (int i = 1; i < classes.size(); i++) {
            String next = classes.get(i);
            if (classes.subList(0, i).stream().noneMatch(outer -> areKin(outer, next) || creates(outer, next))) {
                return false;
            }
        }
        return true;
    }

    /** Its class file and those of its superclasses could be read, and none synchronises. */
    private boolean isPlain(String className) {
        return known(className).isPresent()
                && shape(className).lineage().stream()
                        .filter(each -> !each.startsWith("java."))
                        .allMatch(
                                each -> known(each).isPresent() && !shape(each).synchronises());
    }

    /** Parts of one object, by inheritance or by nesting. */
    private boolean areKin(String one, String other) {
        return familyOf(one).contains(LoadedClasses.outermost(other))
                || familyOf(other).contains(LoadedClasses.outermost(one));
    }

    private List<String> familyOf(String className) {
        return lineageOf(className).stream().map(LoadedClasses::outermost).toList();
    }

    private boolean creates(String outer, String inner) {
        return lineageOf(outer).stream()
                .flatMap(each -> known(each).stream())
                .flatMap(shape -> shape.created().stream())
                .anyMatch(made -> !made.startsWith("java.") && areKin(made, inner));
    }

    private List<String> lineageOf(String className) {
        return known(className).map(ClassShape::lineage).orElse(List.of(className));
    }

    private ClassShape shape(String className) {
        return known(className).orElseThrow();
    }

    private Optional<ClassShape> known(String className) {
        return shapes.computeIfAbsent(className, reader);
    }

    private static <T> T last(List<T> items) {
        return items.get(items.size() - 1);
    }
}
