package dev.snag.runtime.hooks;

import static dev.snag.runtime.Vm.UNSAFE;

import dev.snag.runtime.Mode;
import dev.snag.runtime.Vm;
import dev.snag.runtime.code.WovenClass;
import dev.snag.runtime.code.WovenField;
import dev.snag.runtime.lock.Refusal;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;

/** Hides the members that Snag added. It goes by their names, since registering a class would pin its loader. */
public final class ReflectionHooks {
    private ReflectionHooks() {}

    /** Puts back the modifier of synchronized methods that became blocks, which also keeps the serial form. */
    public static void restoreModifiers(Class<?> type, Method[] methods) {
        WovenClass woven = Refusal.referee == null && !Mode.explores ? null : WovenClass.of(type);
        if (woven == null || woven.desynchronized.isEmpty()) {
            return;
        }
        long modifiers = Vm.offsetOf(Method.class, "modifiers");
        for (Method method : methods) {
            StringBuilder signature = new StringBuilder(method.getName()).append('(');
            for (Class<?> parameter : method.getParameterTypes()) {
                signature.append(parameter.descriptorString());
            }
            if (woven.desynchronized.contains(
                    signature + ")" + method.getReturnType().descriptorString())) {
                UNSAFE.putInt(method, modifiers, method.getModifiers() | Modifier.SYNCHRONIZED);
            }
        }
    }

    public static <T extends Member> T[] withoutAdded(T[] members) {
        T[] kept = members;
        int count = 0;
        for (T member : members) {
            if (!member.isSynthetic() || !member.getName().contains(WovenField.MARK)) {
                kept[count++] = member;
            } else if (kept == members) {
                kept = members.clone();
            }
        }
        return count == members.length ? members : Arrays.copyOf(kept, count);
    }
}
