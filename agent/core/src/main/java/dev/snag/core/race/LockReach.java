package dev.snag.core.race;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.HeldLock;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.race.Race;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Which of the locks that were held in a race are of use to the code that races. */
final class LockReach {
    private static final String MIRROR = ".class";

    private final Race race;
    private final LoadedClasses loaded;

    /** Each look-up walks all loaded classes. */
    private final Map<String, List<Class<?>>> byName = new HashMap<>();

    private final Map<LockLabel, List<Class<?>>> holders = new HashMap<>();

    LockReach(Race race, LoadedClasses loaded) {
        this.race = race;
        this.loaded = loaded;
    }

    /**
     * Whether that side could take the lock. It can if the lock is the object that the code runs in or races on, or lies in
     * a visible field of that object, or in a visible static field, or is a visible class.
     */
    boolean allows(Race.Access from, LockLabel lock) {
        String user = from.site().owner.name;
        boolean isStatic = race.target() == Race.Target.STATIC_FIELD;
        boolean onField = isStatic || race.target() == Race.Target.FIELD;
        String raced = onField ? race.subject().substring(0, race.subject().lastIndexOf('.')) : user;
        String field = lock.field;
        if (!onField && lock.type.startsWith("java.util.Collections$")) {
            return true;
        }
        if (lock.type.endsWith(MIRROR)) {
            // Any code can name a library's public class, but it was the library that chose to lock it.
            return packageOf(classOf(lock)).equals(packageOf(user))
                    || holdersOf(lock).stream().anyMatch(type -> isAtHand(type, user, raced) || isBeside(type, user));
        }
        for (Class<?> type : holdersOf(lock)) {
            WovenField declared = field == null ? null : declarationOf(field, type);
            boolean inStatic = declared != null && Modifier.isStatic(declared.modifiers);
            if (declared != null && inStatic && isVisible(declared, type, user)) {
                return true;
            }
            boolean mayBeOpened = declared == null || isVisible(declared, type, user) || isBeside(type, user);
            if ((inStatic || !isStatic) && mayBeOpened && isAtHand(type, user, raced)) {
                return true;
            }
        }
        return false;
    }

    /** Whether neither side could take it, and it is declared and taken in other people's code, which the user cannot change. */
    boolean isForeign(LockLabel lock) {
        String taker = lock.takenBy;
        List<Class<?>> takers = taker == null ? List.of() : named(taker);
        boolean nameless = lock.field == null
                && (lock.type.startsWith("java.") || holdersOf(lock).stream().allMatch(Class::isInterface));
        if (nameless && takers.stream().allMatch(Vm::isJdk)) {
            // A plain ReentrantLock or Kotlin Mutex may be anybody's.
            return false;
        }
        List<Class<?>> keepers =
                Stream.concat(holdersOf(lock).stream(), takers.stream()).toList();
        return Stream.of(race.earlier(), race.later())
                .noneMatch(side -> allows(side, lock)
                        || keepers.stream().anyMatch(type -> isBeside(type, side.site().owner.name)));
    }

    List<HeldLock> withoutForeign(@Nullable List<HeldLock> locks) {
        return locks == null
                ? List.of()
                : locks.stream().filter(held -> !isForeign(held.label())).toList();
    }

    /** The classes that may declare its field, or else its own. */
    private List<Class<?>> holdersOf(LockLabel lock) {
        String field = lock.field;
        if (field == null || lock.type.endsWith(MIRROR)) {
            return named(classOf(lock));
        }
        String holder = field.substring(0, field.lastIndexOf('.'));
        String ending = holder.substring(holder.lastIndexOf('.') + 1);
        return holders.computeIfAbsent(
                lock,
                unused -> loaded.named(name ->
                        name.endsWith(ending) && LockNames.simpleName(name).equals(holder)));
    }

    private boolean isAtHand(Class<?> holder, String user, String raced) {
        List<String> above = new ArrayList<>();
        Stream.of(user, raced)
                .flatMap(name -> named(name).stream())
                .forEach(type -> above.addAll(LoadedClasses.lineageOf(type)));
        return above.contains(holder.getName())
                || LoadedClasses.lineageOf(holder).stream()
                        .anyMatch(name -> name.equals(raced) || name.equals(user) || user.startsWith(name + "$"));
    }

    /** Whether the two have one author: they share a package, or a class folder or jar. */
    private boolean isBeside(Class<?> holder, String user) {
        try {
            return packageOf(holder.getName()).equals(packageOf(user))
                    || named(user).stream()
                            .anyMatch(type -> type.getProtectionDomain() == holder.getProtectionDomain());
        } catch (SecurityException noTelling) {
            return false;
        }
    }

    private boolean isVisible(WovenField field, Class<?> holder, String user) {
        if (Modifier.isPrivate(field.modifiers)) {
            return LoadedClasses.outermost(holder.getName()).equals(LoadedClasses.outermost(user));
        }
        return Modifier.isPublic(field.modifiers)
                || packageOf(holder.getName()).equals(packageOf(user))
                || (Modifier.isProtected(field.modifiers)
                        && Stream.of(user, LoadedClasses.outermost(user))
                                .flatMap(name -> named(name).stream())
                                .anyMatch(holder::isAssignableFrom));
    }

    private List<Class<?>> named(String className) {
        return byName.computeIfAbsent(className, name -> loaded.named(name::equals));
    }

    private static @Nullable WovenField declarationOf(String field, Class<?> holder) {
        WovenClass woven = WovenClass.of(holder);
        return woven == null
                ? null
                : woven.field(field.substring(field.lastIndexOf('.') + 1).replaceFirst("\\[.*", ""));
    }

    private static String classOf(LockLabel lock) {
        return lock.type.endsWith(MIRROR) ? lock.type.substring(0, lock.type.length() - MIRROR.length()) : lock.type;
    }

    private static String packageOf(String className) {
        return className.substring(0, className.lastIndexOf('.') + 1);
    }
}
