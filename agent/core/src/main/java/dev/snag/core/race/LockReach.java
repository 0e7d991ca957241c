package dev.snag.core.race;

import dev.snag.core.base.LoadedClasses;
import dev.snag.core.finding.LockNames;
import dev.snag.runtime.code.LockLabel;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.race.Race;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;

/**
 * Whether code could take a lock that the other side of its race holds. It can if the lock is, or lies in a field of, the
 * object that the code runs in or races on, and if it lies in a static field that the code may read.
 */
final class LockReach {
    private LockReach() {}

    static boolean allows(Race race, Race.Access from, LockLabel lock, LoadedClasses loaded) {
        String user = from.site().owner.name;
        boolean onField = race.target() == Race.Target.FIELD || race.target() == Race.Target.STATIC_FIELD;
        String raced = onField ? race.subject().substring(0, race.subject().lastIndexOf('.')) : user;
        String field = lock.field;
        if (lock.type.endsWith(".class") || (!onField && lock.type.startsWith("java.util.Collections$"))) {
            return true;
        }
        if (field == null) {
            return race.target() != Race.Target.STATIC_FIELD
                    && loaded.named(lock.type::equals).stream().anyMatch(type -> isAtHand(type, user, raced, loaded));
        }
        int dot = field.lastIndexOf('.');
        String holder = field.substring(0, dot);
        String ending = holder.substring(holder.lastIndexOf('.') + 1);
        for (Class<?> type : loaded.named(
                name -> name.endsWith(ending) && LockNames.simpleName(name).equals(holder))) {
            WovenClass woven = WovenClass.of(type);
            WovenField declared =
                    woven == null ? null : woven.field(field.substring(dot + 1).replaceFirst("\\[.*", ""));
            boolean isStatic = declared != null && Modifier.isStatic(declared.modifiers);
            if ((isStatic && declared != null && isVisible(declared, type.getName(), user))
                    || ((isStatic || race.target() != Race.Target.STATIC_FIELD)
                            && isAtHand(type, user, raced, loaded))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isAtHand(Class<?> holder, String user, String raced, LoadedClasses loaded) {
        List<String> above = new ArrayList<>();
        loaded.named(name -> name.equals(user) || name.equals(raced))
                .forEach(type -> above.addAll(LoadedClasses.lineageOf(type)));
        return above.contains(holder.getName())
                || LoadedClasses.lineageOf(holder).stream()
                        .anyMatch(name -> name.equals(raced) || name.equals(user) || user.startsWith(name + "$"));
    }

    private static boolean isVisible(WovenField field, String holder, String user) {
        return Modifier.isPrivate(field.modifiers)
                ? LoadedClasses.outermost(holder).equals(LoadedClasses.outermost(user))
                : Modifier.isPublic(field.modifiers) || packageOf(holder).equals(packageOf(user));
    }

    private static String packageOf(String className) {
        return className.substring(0, className.lastIndexOf('.') + 1);
    }
}
