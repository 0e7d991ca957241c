package dev.snag.runtime.race;

import dev.snag.runtime.code.WovenClass;
import org.jspecify.annotations.Nullable;

/** The field that an instruction means. */
public record ResolvedField(Class<?> declaring, int modifiers) {
    /** Null if the instruction will fail. {@code holder} is null for a static field. Mute first. */
    public static @Nullable ResolvedField of(WovenClass user, String holderType, String name, @Nullable Object holder) {
        Class<?> declaring = FieldLinker.declarer(FieldLinker.named(user, holderType, holder), name);
        return declaring == null ? null : new ResolvedField(declaring, FieldLinker.modifiersOf(declaring, name));
    }
}
