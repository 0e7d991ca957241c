package dev.snag.runtime.race;

import java.util.EnumMap;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A method name, and the effect that it has in each {@link Family}. */
public final class Operation {
    private static final Map<String, Operation> BY_NAME = new HashMap<>();

    static {
        for (Family family : Family.values()) {
            Effect effect = Effect.READ;
            for (String word : family.methods.split(" ", -1)) {
                if (word.endsWith(":")) {
                    effect = word.equals("NONE:") ? null : Effect.valueOf(word.substring(0, word.length() - 1));
                } else if (effect != null) {
                    Operation operation = BY_NAME.getOrDefault(word, new Operation(word));
                    operation.effects.put(family, effect);
                    BY_NAME.put(word, operation);
                }
            }
        }
    }

    public final String name;
    private final EnumMap<Family, Effect> effects = new EnumMap<>(Family.class);

    private Operation(String name) {
        this.name = name;
    }

    /** Null if no family has a method of this name. */
    public static @Nullable Operation named(String name) {
        return BY_NAME.get(name);
    }

    /** A method of another class that has this effect on an object that is passed to it. */
    public static Operation onArgument(String name, Effect effect) {
        Operation operation = new Operation(name);
        for (Family family : Family.values()) {
            if (family != Family.ITERATOR) {
                operation.effects.put(family, effect);
            }
        }
        return operation;
    }

    /** Whether, on a map, it is to be checked after the call. */
    public boolean dependsOnOutcome() {
        Effect onMap = in(Family.MAP);
        return onMap != null && onMap.dependsOnOutcome();
    }

    /** Whether it writes, whatever family its object is of. */
    boolean alwaysWrites() {
        for (Family family : Family.values()) {
            Effect effect = in(family);
            if (effect != null && !effect.writes()) {
                return false;
            }
        }
        return true;
    }

    public boolean looksUp() {
        return in(Family.MAP) == Effect.LOOK_UP;
    }

    @Nullable
    Effect in(Family family) {
        return effects.get(family);
    }
}
